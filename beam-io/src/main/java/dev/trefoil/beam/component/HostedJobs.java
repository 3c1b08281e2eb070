package dev.trefoil.beam.component;

import dev.trefoil.beam.job.Job;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.api.CtlException;
import dev.trefoil.lang.api.Problem;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.load.LoadedPipeline;
import dev.trefoil.pipeline.load.PipelineFile;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.beam.sdk.Pipeline;
import org.slf4j.LoggerFactory;

/** Checks a graph for a Java program, which gets mistakes as exceptions and warnings in its log. */
public final class HostedJobs {
  private HostedJobs() {}

  public static void applyFile(Path file, Map<String, String> parameters, Pipeline pipeline) {
    LoadRequest request;
    try {
      request =
          new LoadRequest(
              SourceFile.read(file), Objects.toString(file.getParent(), ""), parameters, List.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    within(
        pipeline,
        planning -> PipelineFile.load(request, planning),
        (job, prepared) -> {
          if (prepared.plan().isEndless()) {
            throw new IllegalArgumentException(
                file + " follows a queue, which only the trefoil command can do");
          }
          if (!prepared.loaded().beamArguments().isEmpty()) {
            LoggerFactory.getLogger(HostedJobs.class)
                .warn(
                    "{}: its options for Beam have no effect, since the program's pipeline has its own",
                    file);
          }
          job.embed(prepared, pipeline);
          return prepared;
        });
  }

  /** What is done with a graph that has been checked. */
  interface Use<T> {
    T of(Job job, Job.Prepared prepared) throws IOException;
  }

  static <T> T within(
      Pipeline pipeline, Function<PlanningContext, Optional<LoadedPipeline>> load, Use<T> use) {
    try (Job job = jobIn(pipeline)) {
      Job.Prepared prepared = valueOf(job.prepare(load));
      if (job.readsStreams()) {
        throw new IllegalArgumentException(
            "a transform cannot read standard input or a pipe, which only this process has; name a file");
      }
      return use.of(job, prepared);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static Job jobIn(Pipeline pipeline) {
    String temp = pipeline.getOptions().getTempLocation();
    return new Job(
        temp == null
            ? Workspace.systemTemp().toString()
            : new FilePath("", temp.replaceFirst("(?<=.)/$", "")).resolved(),
        SizeLimits.standard());
  }

  static <T> T valueOf(Checked<T> checked) {
    T value =
        checked
            .value()
            .orElseThrow(
                () ->
                    new CtlException(
                        checked.diagnostics().stream().map(HostedJobs::problemOf).toList(), null));
    checked
        .diagnostics()
        .forEach(warning -> LoggerFactory.getLogger(HostedJobs.class).warn("{}", warning.render()));
    return value;
  }

  private static Problem problemOf(Diagnostic found) {
    Span span = found.span();
    return new Problem(
        found.isError(),
        found.message(),
        found.hint(),
        span.file().name(),
        span.line(),
        span.column(),
        found.render());
  }
}
