package dev.trefoil.beam.run;

import dev.trefoil.beam.engine.Placement;
import dev.trefoil.connectors.api.Workspace;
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

  /** The job takes over the folders of its outputs from the claims, and clears them at its end. */
  public static void apply(
      Plan plan, List<String> libraries, RunResources claims, Pipeline pipeline)
      throws IOException {
    Cluster.stage(libraries, pipeline.getOptions());
    Workspace own = claims.workspace();
    Workspace shared =
        pipeline.getOptions().getTempLocation() != null
            ? own
            : Cluster.sharedFolder(plan.graph(), own)
                .map(temp -> new Workspace(own.runId(), temp))
                .orElse(own);
    RunContext context = new RunContext(shared, plan.sizes(), Placement.DETACHED);
    PlanTranslator.apply(plan, context, pipeline);
    for (String folder : context.folders(plan.graph())) {
      claims.handOver(folder);
    }
  }

  /** The slices of a source as values, spread over the workers. */
  public static PCollection<KV<Long, Serializable>> slicesOf(
      Plan plan, Vertex source, Pipeline pipeline) {
    return PlanTranslator.slicesOf(
        plan,
        new RunContext(Workspace.create(""), plan.sizes(), Placement.DETACHED),
        source,
        pipeline);
  }
}
