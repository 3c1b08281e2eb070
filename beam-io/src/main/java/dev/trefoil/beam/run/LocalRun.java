package dev.trefoil.beam.run;

import dev.trefoil.beam.output.GrowingFile;
import dev.trefoil.beam.shuffle.SpillStore;
import dev.trefoil.beam.storage.Workspace;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What tasks share when they run in the JVM that launched them. It saves time and memory, and
 * decides no result.
 */
final class LocalRun implements Closeable {
  private static final Map<Workspace, LocalRun> RUNS = new ConcurrentHashMap<>();

  final Progress progress;
  final SpillStore spill;
  final LargeRecordGate room;
  final Shelf shelf = new Shelf();

  /** The outputs that are filled during the run, by the ids of their writers. */
  final Map<Integer, GrowingFile> growing = new ConcurrentHashMap<>();

  private final Workspace workspace;
  private volatile @Nullable UnitId firstFailure;

  private LocalRun(RunContext context, Progress progress) {
    this.workspace = context.workspace();
    this.progress = progress;
    this.room = new LargeRecordGate(context);
    this.spill =
        new SpillStore(
            context.spillFolder(), context.direct() ? context.sizes().memory() : Long.MAX_VALUE);
  }

  static LocalRun start(RunContext context, Progress progress) {
    LocalRun run = new LocalRun(context, progress);
    RUNS.put(context.workspace(), run);
    return run;
  }

  static Optional<LocalRun> of(Workspace workspace) {
    return Optional.ofNullable(RUNS.get(workspace));
  }

  synchronized void failed(UnitId unit) {
    if (!isInVain(unit)) {
      firstFailure = unit;
    }
  }

  /** Earlier units go on, since the failure to report is the first in input order. */
  boolean isInVain(UnitId unit) {
    UnitId failure = firstFailure;
    return failure != null && failure.compareTo(unit) < 0;
  }

  @Override
  public void close() throws IOException {
    RUNS.remove(workspace);
    try (spill) {
      for (GrowingFile file : growing.values()) {
        file.close();
      }
    }
  }
}
