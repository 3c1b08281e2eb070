package dev.trefoil.pipeline.dryrun;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.execution.PlanRunner;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.load.LoadedPipeline;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.shuffle.PackedRecords;
import dev.trefoil.pipeline.steps.records.Flatten;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One entry of a pipeline's {@code tests}, without mistakes. */
public final class PipelineTest {
  private final String name;
  private final Span span;
  private final LoadedPipeline loaded;
  private final Map<MockedGraph.Place, PackedRecords> mocks;
  private final List<Expectation> expectations;

  /**
   * How a test ended. It has passed if both are empty.
   *
   * @param failure why the pipeline could not run, or what stopped it
   */
  public record Result(Optional<String> failure, List<Expectation.Difference> differences) {}

  PipelineTest(
      String name,
      Span span,
      LoadedPipeline loaded,
      Map<MockedGraph.Place, PackedRecords> mocks,
      List<Expectation> expectations) {
    this.name = name;
    this.span = span;
    this.loaded = loaded;
    this.mocks = mocks;
    this.expectations = expectations;
  }

  /** The tests of a pipeline, but for those whose mistakes it reports. */
  public static List<PipelineTest> in(LoadedPipeline loaded) {
    List<PipelineTest> tests = new ArrayList<>();
    for (int i = 0; i < loaded.tests().size(); i++) {
      Setting test = loaded.tests().get(i);
      String unnamed = "test " + (i + 1);
      ConfigException.attempt(() -> new TestReader(loaded, test).read(unnamed))
          .ifPresent(tests::add);
    }
    return tests;
  }

  public String name() {
    return name;
  }

  public Span span() {
    return span;
  }

  public Settings settings() {
    return loaded.settings();
  }

  /** The vertices that would run. */
  List<Vertex> needed() {
    return rewrite(UnaryOperator.identity(), expectation -> new Flatten()).needed();
  }

  private MockedGraph rewrite(
      UnaryOperator<Vertex> change, Function<Expectation, Operation.PerRecord> tap) {
    MockedGraph rewrite = new MockedGraph(loaded.graph(), change);
    mocks.forEach(rewrite::mock);
    expectations.forEach(expectation -> rewrite.tap(expectation.port(), tap.apply(expectation)));
    return rewrite;
  }

  public Result run(RunResources resources, SizeLimits sizes, PlanRunner runner)
      throws IOException {
    try (DryRun dryRun = new DryRun(resources, sizes, runner)) {
      List<RecordCapture> taps = new ArrayList<>();
      MockedGraph rewrite =
          rewrite(
              vertex ->
                  vertex.operation() instanceof Operation.Read
                      ? vertex.rewired(
                          new SampledSource(vertex, Long.MAX_VALUE, dryRun.tap(0).id()),
                          List.of(),
                          vertex.sides())
                      : vertex,
              expectation -> {
                taps.add(dryRun.tap(Integer.MAX_VALUE));
                return taps.get(taps.size() - 1).operation(expectation.span());
              });
      Optional<String> failure = run(dryRun, rewrite.build(), resources);
      return new Result(
          failure,
          IntStream.range(0, failure.isPresent() ? 0 : taps.size())
              .boxed()
              .flatMap(i -> expectations.get(i).compare(taps.get(i).records()).stream())
              .toList());
    }
  }

  private static Optional<String> run(DryRun dryRun, Graph graph, RunResources resources)
      throws IOException {
    Diagnostics diagnostics = new Diagnostics();
    try {
      Plan plan = dryRun.plan(graph, new PlanningContext(resources, diagnostics, false));
      return diagnostics.errorCount() > 0
          ? Optional.of(diagnostics.conclude(() -> plan).render())
          : dryRun.run(plan).failure();
    } catch (RunFailure damagedInput) {
      return Optional.of(damagedInput.getMessage());
    }
  }
}
