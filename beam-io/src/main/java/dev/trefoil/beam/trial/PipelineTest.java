package dev.trefoil.beam.trial;

import dev.trefoil.beam.config.Mistake;
import dev.trefoil.beam.config.Setting;
import dev.trefoil.beam.graph.Discovery;
import dev.trefoil.beam.graph.Graph;
import dev.trefoil.beam.graph.Operation;
import dev.trefoil.beam.graph.RunFailure;
import dev.trefoil.beam.graph.Vertex;
import dev.trefoil.beam.load.Loaded;
import dev.trefoil.beam.plan.Plan;
import dev.trefoil.beam.plan.SizeLimits;
import dev.trefoil.beam.shuffle.PackedRecords;
import dev.trefoil.beam.steps.records.Flatten;
import dev.trefoil.beam.storage.Claims;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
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
  private final Loaded loaded;
  private final Map<Rewrite.Place, PackedRecords> mocks;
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
      Loaded loaded,
      Map<Rewrite.Place, PackedRecords> mocks,
      List<Expectation> expectations) {
    this.name = name;
    this.span = span;
    this.loaded = loaded;
    this.mocks = mocks;
    this.expectations = expectations;
  }

  /** The tests of a pipeline, but for those whose mistakes it reports. */
  public static List<PipelineTest> in(Loaded loaded) {
    List<PipelineTest> tests = new ArrayList<>();
    for (int i = 0; i < loaded.tests().size(); i++) {
      Setting test = loaded.tests().get(i);
      String unnamed = "test " + (i + 1);
      Mistake.attempt(() -> new TestReader(loaded, test).read(unnamed)).ifPresent(tests::add);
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

  private Rewrite rewrite(
      UnaryOperator<Vertex> change, Function<Expectation, Operation.PerRecord> tap) {
    Rewrite rewrite = new Rewrite(loaded.graph(), change);
    mocks.forEach(rewrite::mock);
    expectations.forEach(expectation -> rewrite.tap(expectation.port(), tap.apply(expectation)));
    return rewrite;
  }

  public Result run(Claims claims, SizeLimits sizes) throws IOException {
    try (Trial trial = new Trial(claims, sizes)) {
      List<Tap> taps = new ArrayList<>();
      Rewrite rewrite =
          rewrite(
              vertex ->
                  vertex.operation() instanceof Operation.Source
                      ? vertex.rewired(
                          new Glimpse(vertex, Long.MAX_VALUE, trial.tap(0).id()),
                          List.of(),
                          vertex.sides())
                      : vertex,
              expectation -> {
                taps.add(trial.tap(Integer.MAX_VALUE));
                return taps.get(taps.size() - 1).operation(expectation.span());
              });
      Optional<String> failure = run(trial, rewrite.build(), claims);
      return new Result(
          failure,
          IntStream.range(0, failure.isPresent() ? 0 : taps.size())
              .boxed()
              .flatMap(i -> expectations.get(i).compare(taps.get(i).records()).stream())
              .toList());
    }
  }

  private static Optional<String> run(Trial trial, Graph graph, Claims claims) throws IOException {
    Diagnostics diagnostics = new Diagnostics();
    try {
      Plan plan = trial.plan(graph, new Discovery(claims, diagnostics, false));
      return diagnostics.errorCount() > 0
          ? Optional.of(diagnostics.conclude(() -> plan).render())
          : trial.run(plan).failure();
    } catch (RunFailure damagedInput) {
      return Optional.of(damagedInput.getMessage());
    }
  }
}
