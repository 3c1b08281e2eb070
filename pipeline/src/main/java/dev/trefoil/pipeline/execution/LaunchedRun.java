package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.Workspace;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What the tasks of a run share with its launcher, when they are in the same process. */
public final class LaunchedRun implements Closeable {
  private static final Map<Workspace, LaunchedRun> RUNS = new ConcurrentHashMap<>();

  final Progress progress;
  final AtomicReference<@Nullable UnitFailure> firstFailure = new AtomicReference<>();
  private final Workspace workspace;

  private LaunchedRun(Workspace workspace, Progress progress) {
    this.workspace = workspace;
    this.progress = progress;
  }

  public static LaunchedRun start(Workspace workspace, Progress progress) {
    LaunchedRun run = new LaunchedRun(workspace, progress);
    RUNS.put(workspace, run);
    return run;
  }

  /** Empty on a worker that did not launch the run. */
  static Optional<LaunchedRun> of(Workspace workspace) {
    return Optional.ofNullable(RUNS.get(workspace));
  }

  @Override
  public void close() throws IOException {
    RUNS.remove(workspace);
    SideInputs.free(workspace, vertex -> true);
  }
}
