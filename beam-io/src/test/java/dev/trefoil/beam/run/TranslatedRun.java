package dev.trefoil.beam.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.engine.EngineSupport;
import dev.trefoil.beam.engine.Placement;
import dev.trefoil.beam.job.Job;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.execution.RunContext;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.beam.runners.direct.DirectOptions;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.options.PipelineOptionsFactory;

/** Runs a plan as an engine would: each task is a serialized copy, and shares no memory. */
final class TranslatedRun {
  private TranslatedRun() {}

  static Plan plan(Job job, Path folder, String yaml) {
    Checked<Job.Prepared> checked =
        job.prepare(
            new LoadRequest(
                new SourceFile("pipeline.yaml", yaml), folder.toString(), Map.of(), List.of()));
    assertThat(checked.value()).as(checked.render()).isPresent();
    return checked.value().get().plan();
  }

  static PipelineResult asOnEngine(Plan plan, Path folder, UnaryOperator<Task> wrapper)
      throws IOException {
    try (RunResources resources = new RunResources(Workspace.create(folder.toString()))) {
      RunContext context =
          new RunContext(
              resources.workspace(), plan.sizes(), new EngineSupport(Placement.EMBEDDED));
      for (String each : context.folders(plan.graph())) {
        resources.folder(each);
      }
      DirectOptions options = PipelineOptionsFactory.as(DirectOptions.class);
      options.setEnforceImmutability(false);
      Pipeline pipeline = Pipeline.create(options);
      PlanTranslator.apply(plan, context, pipeline);
      TaskWrapping.wrapAll(pipeline, wrapper);
      PipelineResult result = pipeline.run();
      result.waitUntilFinish();
      return result;
    }
  }
}
