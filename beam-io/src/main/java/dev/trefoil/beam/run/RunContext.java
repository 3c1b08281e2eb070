package dev.trefoil.beam.run;

import dev.trefoil.beam.engine.Placement;
import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.shuffle.SortedRun;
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
  Optional<RunReport> report() throws IOException {
    Optional<ByteSource> file = FileSystem.of(reportFile()).find(reportFile());
    return file.isPresent() && file.get().size() > 0
        ? Optional.of(RunReport.readFrom(file.get().open(0)))
        : Optional.empty();
  }

  /** What the run shares within this JVM; nothing on a worker that did not launch it. */
  Optional<InProcessRun> local() {
    return InProcessRun.of(workspace);
  }

  /** A new account with this process's memory budget. */
  MemoryBudget openMemory() {
    return MemoryBudget.open(sizes.memory());
  }

  /** The DirectRunner keeps all elements in memory, so there a run waits in a spill store. */
  SortedRun readyToEmit(SortedRun run, InProcessRun.SpillId store) throws IOException {
    return direct() ? run.keptIn(local().orElseThrow().spill(store)) : run;
  }

  Path spillFolder() {
    return direct() && !FileSystem.isRemote(workspace.temp())
        ? Path.of(workspace.temp())
        : Workspace.systemTemp();
  }

  String reportFile() {
    return workspace.scratch() + "/" + REPORT;
  }
}
