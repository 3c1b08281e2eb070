package dev.trefoil.pipeline.dryrun;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.pipeline.execution.PlanRunner;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.Planner;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One run of a rewritten graph on the DirectRunner, with temporary files of its own. */
final class DryRun implements Closeable {
  private final RunResources resources;
  private final SizeLimits sizes;
  private final PlanRunner runner;

  /** The resources are the job's, whose end is also the trial's. */
  DryRun(RunResources owner, SizeLimits sizes, PlanRunner runner) {
    this.runner = runner;
    this.resources = new RunResources(Workspace.create(owner.workspace().temp()));
    this.sizes = sizes;
    owner.hold(resources);
  }

  RecordCapture tap(int limit) {
    return RecordCapture.open(limit, resources);
  }

  /** Finds the inputs. The plan is fit to run unless the diagnostics got an error. */
  Plan plan(Graph graph, PlanningContext planning) {
    Map<Integer, List<Split>> splits = new HashMap<>();
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Read source) {
        splits.put(vertex.id(), source.discover(planning));
      }
    }
    return Planner.plan(graph, splits, sizes);
  }

  RunReport run(Plan plan) throws IOException {
    return runner.run(plan, resources, new Progress());
  }

  @Override
  public void close() throws IOException {
    resources.close();
  }
}
