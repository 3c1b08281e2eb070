package dev.trefoil.pipeline.execution;

import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;

/** An engine with its options. */
public interface PlanRunner {
  /** Runs a plan to its end. The resources hold the folders of its outputs. */
  RunReport run(Plan plan, RunResources resources, Progress progress) throws IOException;
}
