package dev.trefoil.beam.run;

import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.output.GrowingFile;
import dev.trefoil.pipeline.shuffle.SpillStore;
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
final class InProcessRun implements Closeable {
  private static final Map<Workspace, InProcessRun> RUNS = new ConcurrentHashMap<>();

  final Progress progress;

  final LargeRecordGate gate;
  final InProcessRegistry shelf = new InProcessRegistry();

  /** The outputs that are filled during the run, by the ids of their writers. */
  final Map<Integer, GrowingFile> growing = new ConcurrentHashMap<>();

  private final Map<SpillId, SpillStore> spills = new ConcurrentHashMap<>();
  private final RunContext context;
  private volatile @Nullable UnitId firstFailure;

  /**
   * Names the store of the runs that wait for a vertex.
   *
   * @param merged whether they are those that its stage merges, and not its side inputs or the
   *     inputs of a Beam transform
   */
  record SpillId(int vertex, boolean merged) {}

  private InProcessRun(RunContext context, Progress progress) {
    this.context = context;
    this.progress = progress;
    this.gate = new LargeRecordGate(context);
  }

  static InProcessRun start(RunContext context, Progress progress) {
    InProcessRun run = new InProcessRun(context, progress);
    RUNS.put(context.workspace(), run);
    return run;
  }

  static Optional<InProcessRun> of(Workspace workspace) {
    return Optional.ofNullable(RUNS.get(workspace));
  }

  SpillStore spill(SpillId id) {
    return spills.computeIfAbsent(
        id, key -> new SpillStore(context.spillFolder(), context.openMemory()));
  }

  /** Frees the side inputs of a vertex that has ended, and the tables that were built from them. */
  void freeSides(int vertex) throws IOException {
    SideInputs.free(context.workspace(), other -> other == vertex);
    spill(new SpillId(vertex, false)).close();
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
    RUNS.remove(context.workspace());
    try {
      for (GrowingFile file : growing.values()) {
        file.close();
      }
    } finally {
      SideInputs.free(context.workspace(), vertex -> true);
      for (SpillStore spill : spills.values()) {
        spill.close();
      }
    }
  }
}
