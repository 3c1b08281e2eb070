package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.support.RemoteWorker;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** What every task of a run knows. */
public record RunContext(Workspace workspace, SizeLimits sizes, RunnerSupport runner)
    implements Serializable {
  static final String REPORT = "report";

  /** Holds the calling thread to what a worker may do, until the result is closed. */
  Closeable asWorker() {
    return runner.hasRemoteWorkers() ? RemoteWorker.markThread() : () -> {};
  }

  /** The folders in which the tasks of a graph keep unfinished files. */
  public Set<String> folders(Graph graph) {
    Set<String> folders = new LinkedHashSet<>();
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Write write) {
        folders.add(write.sink().stagingFolder(workspace));
      }
    }
    folders.add(workspace.scratch());
    return folders;
  }

  /** How the run has ended, if its last task has got that far. */
  public Optional<RunReport> report() throws IOException {
    Optional<ByteSource> file = FileSystem.of(reportFile()).find(reportFile());
    return file.isPresent() && file.get().size() > 0
        ? Optional.of(RunReport.readFrom(file.get().open(0)))
        : Optional.empty();
  }

  /** A new account with this process's memory budget. */
  public MemoryBudget openMemory() {
    return MemoryBudget.open(sizes.memory());
  }

  public String reportFile() {
    return workspace.scratch() + "/" + REPORT;
  }
}
