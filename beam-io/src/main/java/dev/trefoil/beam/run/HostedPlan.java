package dev.trefoil.beam.run;

import dev.trefoil.beam.engine.EngineSupport;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.pipeline.execution.RunContext;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;

/** Adds a plan to a pipeline that someone else runs, as a job that no launcher waits for. */
public final class HostedPlan {
  private HostedPlan() {}

  /**
   * The job takes over the folders of its outputs from the resources, and clears them at its end.
   */
  public static void apply(
      Plan plan, List<String> libraries, RunResources resources, Pipeline pipeline)
      throws IOException {
    RemoteWorkers.stage(libraries, pipeline.getOptions());
    Workspace own = resources.workspace();
    Workspace shared =
        pipeline.getOptions().getTempLocation() != null
            ? own
            : RemoteWorkers.sharedFolder(plan.graph(), own).map(own::withTemp).orElse(own);
    RunContext context = new RunContext(shared, plan.sizes(), EngineSupport.hosted());
    PlanTranslator.apply(plan.onCluster(), context, pipeline);
    for (String folder : context.folders(plan.graph())) {
      resources.handOver(folder);
    }
  }

  /** The splits of a source as values, spread over the workers. */
  public static PCollection<KV<Long, Serializable>> splitsOf(
      Plan plan, Vertex source, Pipeline pipeline) {
    return PlanTranslator.splitsOf(
        plan,
        new RunContext(Workspace.create(""), plan.sizes(), EngineSupport.hosted()),
        source,
        pipeline);
  }
}
