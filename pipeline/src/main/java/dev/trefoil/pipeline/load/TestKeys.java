package dev.trefoil.pipeline.load;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.yaml.Node;
import java.util.List;
import java.util.stream.Stream;

/** The keys of a pipeline's {@code tests}. */
public final class TestKeys {
  public static final Key STEP =
      Key.required("name", Shape.Simple.TEXT, "A step, or `Step.output`.");
  public static final Key ELEMENTS =
      Key.required(
          "elements",
          new Shape.ListOf(Shape.Simple.ANYTHING),
          "The records, written as for Create.");

  /** The keys of a mock or an expectation. */
  public static final List<Key> OF_ROWS = List.of(STEP, ELEMENTS);

  private static final Shape ROWS = new Shape.ListOf(new Shape.Keys(OF_ROWS));

  public static final Key NAME = Key.optional("name", Shape.Simple.TEXT, "What the test shows.");
  public static final Key MOCK_OUTPUTS =
      Key.optional(
          "mock_outputs",
          ROWS,
          "Records that stand in for those that steps give. The steps do not run.");
  public static final Key MOCK_INPUTS =
      Key.optional("mock_inputs", ROWS, "Records that stand in for those that steps take.");
  public static final Key EXPECTED_OUTPUTS =
      Key.optional("expected_outputs", ROWS, "The records that steps must give, in any order.");
  public static final Key EXPECTED_INPUTS =
      Key.optional(
          "expected_inputs",
          ROWS,
          "The records that must reach steps, in any order. The steps do not run.");
  public static final Key ALLOWED_SOURCES =
      Key.optional(
          "allowed_sources",
          Shape.Simple.TEXTS,
          "The names or types of readers that may read their true input.");

  /** The keys of a test. */
  public static final List<Key> OF_TEST =
      List.of(NAME, MOCK_OUTPUTS, MOCK_INPUTS, EXPECTED_OUTPUTS, EXPECTED_INPUTS, ALLOWED_SOURCES);

  private TestKeys() {}

  /** The keys of the elements with which any test mocks a step's output. It reports no mistake. */
  static List<String> mockedColumns(List<Setting> tests, Step step) {
    String own = step.name().substring(step.name().lastIndexOf('/') + 1);
    List<String> names =
        Stream.of(step.name(), own, step.type())
            .flatMap(name -> Stream.of(name, name + "." + StepSetup.OUTPUT))
            .toList();
    return tests.stream()
        .flatMap(test -> items(test, MOCK_OUTPUTS))
        .filter(
            mock ->
                items(mock, STEP)
                    .anyMatch(
                        name ->
                            name.node() instanceof Node.Scalar text && names.contains(text.text())))
        .flatMap(mock -> items(mock, ELEMENTS))
        .flatMap(TestKeys::entries)
        .map(Setting::name)
        .distinct()
        .toList();
  }

  private static Stream<Setting> items(Setting owner, Key key) {
    return entries(owner)
        .filter(entry -> entry.name().equals(key.name()))
        .flatMap(entry -> entry.items().stream());
  }

  private static Stream<Setting> entries(Setting owner) {
    return owner.isMapping() ? owner.entries().stream() : Stream.empty();
  }
}
