package dev.trefoil.beam.run;

import dev.trefoil.beam.engine.Placement;
import dev.trefoil.beam.graph.Graph;
import dev.trefoil.beam.graph.MemoryBudget;
import dev.trefoil.beam.graph.Operation;
import dev.trefoil.beam.graph.Vertex;
import dev.trefoil.beam.plan.SizeLimits;
import dev.trefoil.beam.shuffle.SortedRun;
import dev.trefoil.beam.storage.Storage;
import dev.trefoil.beam.storage.Workspace;
import dev.trefoil.connectors.io.ByteSource;
import dev.trefoil.connectors.queue.Queues;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** What every task of a run knows. */
record RunContext(Workspace workspace, SizeLimits sizes, Placement placement)
    implements Serializable {
  static final String REPORT = "report";

  boolean direct() {
    return placement == Placement.DIRECT;
  }

  /** Holds the calling thread to what a worker may do, until the result is closed. */
  Closeable asWorker() {
    return placement.isRemote() ? Queues.refuseEmbedded() : () -> {};
  }

  /** The folders in which the tasks of a graph keep unfinished files. */
  Set<String> folders(Graph graph) {
    Set<String> folders = new LinkedHashSet<>();
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Write write) {
        folders.add(write.destination().stagingFolder(workspace));
      }
    }
    folders.add(workspace.scratch());
    return folders;
  }

  /** How the run has ended, if its last task has got that far. */
  Optional<Report> report() throws IOException {
    Optional<ByteSource> file = Storage.of(reportFile()).find(reportFile());
    return file.isPresent() && file.get().size() > 0
        ? Optional.of(Report.readFrom(file.get().open(0)))
        : Optional.empty();
  }

  /** What the run shares within this JVM; nothing on a worker that did not launch it. */
  Optional<LocalRun> local() {
    return LocalRun.of(workspace);
  }

  /** A new account with this process's memory budget. */
  MemoryBudget openMemory() {
    return MemoryBudget.open(sizes.memory());
  }

  /** The DirectRunner keeps all elements in memory, so there a run waits in a spill store. */
  SortedRun readyToEmit(SortedRun run, LocalRun.SpillId store) throws IOException {
    return direct() ? run.keptIn(local().orElseThrow().spill(store)) : run;
  }

  Path spillFolder() {
    return direct() && !Storage.isRemote(workspace.temp())
        ? Path.of(workspace.temp())
        : Workspace.systemTemp();
  }

  String reportFile() {
    return workspace.scratch() + "/" + REPORT;
  }
}
