package dev.trefoil.pipeline.dryrun;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.ErrorHandling;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.graph.StepPorts;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.load.LoadedPipeline;
import dev.trefoil.pipeline.load.StepTypes;
import dev.trefoil.pipeline.load.TestKeys;
import dev.trefoil.pipeline.schema.InlineValues;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.shuffle.PackedRecords;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.records.Create;
import dev.trefoil.pipeline.steps.time.WindowInto;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks one entry of {@code tests} against its pipeline. */
final class TestReader {
  private final StepTypes types = new StepTypes();

  private final LoadedPipeline loaded;
  private final Setting test;
  private final Section section;
  private final Map<MockedGraph.Place, PackedRecords> mocks = new LinkedHashMap<>();
  private final Map<Step, Setting> mockedSteps = new HashMap<>();
  private final List<Expectation> expectations = new ArrayList<>();

  /** One item of a list of mocks or expectations. */
  private record Rows(TestTarget target, List<Setting> elements) {}

  TestReader(LoadedPipeline loaded, Setting test) {
    if (!test.isMapping()) {
      throw test.mistake(
          "a test is keys with values", "such as name, mock_outputs and expected_inputs");
    }
    this.loaded = loaded;
    this.test = test;
    this.section =
        new Section("a test", test.start(), test.entries(), TestKeys.OF_TEST, test.loading());
  }

  PipelineTest read(String unnamed) {
    ConfigException.each(
        List.of(
            TestKeys.MOCK_OUTPUTS,
            TestKeys.MOCK_INPUTS,
            TestKeys.EXPECTED_OUTPUTS,
            TestKeys.EXPECTED_INPUTS),
        key -> ConfigException.each(section.items(key), item -> take(key, rows(key, item))));
    if (expectations.isEmpty() || section.hasStrayKey()) {
      throw section.missing("an expectation", "give it 'expected_outputs' or 'expected_inputs'");
    }
    PipelineTest read =
        new PipelineTest(
            section.get(TestKeys.NAME).map(Setting::text).orElse(unnamed),
            test.start(),
            loaded,
            mocks,
            expectations);
    checkWhatRuns(read.needed().stream().filter(vertex -> !isReadersWindowing(vertex)).toList());
    return read;
  }

  private Rows rows(Key key, Setting item) {
    Section rows =
        new Section(
            "an item of '" + key.name() + "'",
            item.start(),
            item.entries(),
            TestKeys.OF_ROWS,
            item.loading());
    return new Rows(
        TestTarget.of(rows.require(TestKeys.STEP), loaded.graph()),
        rows.require(TestKeys.ELEMENTS).items());
  }

  private Port take(Key key, Rows rows) {
    TestTarget target = rows.target();
    boolean output = key.equals(TestKeys.MOCK_OUTPUTS) || key.equals(TestKeys.EXPECTED_OUTPUTS);
    Port port = output ? target.outputPort() : target.inputPort();
    if (key.equals(TestKeys.EXPECTED_OUTPUTS) || key.equals(TestKeys.EXPECTED_INPUTS)) {
      expectations.add(expectation(rows, port, output));
      return port;
    }
    if (output && isReadersWindowing(loaded.graph().vertex(port.vertex()))) {
      port = loaded.graph().vertex(port.vertex()).inputs().get(0);
    }
    MockedGraph.Place place =
        output ? MockedGraph.Place.of(port) : new MockedGraph.Place(port, target.members());
    boolean flattened =
        !output && target.members().contains(loaded.graph().vertex(port.vertex()).step());
    PackedRecords records = Create.pack(rows.elements(), Schema.of(port.type()), loaded.settings());
    if (mocks.put(flattened ? MockedGraph.Place.of(port) : place, records) != null) {
      throw target.reference().mistake("this is mocked twice", "put all its elements in one list");
    }
    if (output) {
      mockedSteps.put(loaded.graph().vertex(port.vertex()).step(), target.reference());
    }
    return port;
  }

  /** The windows that a reader is given apply to its mock too. */
  private boolean isReadersWindowing(Vertex vertex) {
    return vertex.operation() instanceof WindowInto
        && loaded.graph().steps().stream()
            .anyMatch(step -> step.step().equals(vertex.step()) && step.inputs().isEmpty());
  }

  private Expectation expectation(Rows rows, Port port, boolean output) {
    Setting reference = rows.target().reference();
    if (mocks.containsKey(MockedGraph.Place.of(port)) && output) {
      throw reference.mistake(
          "this output is mocked too, so no step would be tested",
          "expect the output of a later step");
    }
    RecordType type = port.type();
    InlineValues values = new InlineValues(loaded.settings());
    List<CtlRecord> records =
        ConfigException.each(rows.elements(), element -> values.record(element, type));
    // A bad record's message and line would make a test break with every edit.
    boolean rejections =
        !records.isEmpty()
            && type.equals(ErrorHandling.rejectionOf(type.field(0)))
            && rows.elements().stream().allMatch(Setting::isMapping);
    List<Integer> compared =
        IntStream.range(0, type.size())
            .filter(
                field ->
                    !rejections
                        || rows.elements().stream()
                            .flatMap(element -> element.entries().stream())
                            .anyMatch(entry -> entry.name().equals(type.field(field).name())))
            .boxed()
            .toList();
    return new Expectation(
        (output ? "the output of " : "the input of ") + reference.text(),
        reference.span(),
        port,
        compared,
        records);
  }

  private void checkWhatRuns(List<Vertex> needed) {
    Set<Step> allowed = new HashSet<>();
    ConfigException.each(
        section.items(TestKeys.ALLOWED_SOURCES), source -> allowed.addAll(sources(source)));
    List<StepPorts> running =
        loaded.graph().steps().stream()
            .filter(step -> needed.stream().anyMatch(vertex -> vertex.step().equals(step.step())))
            .toList();
    running.forEach(step -> checkNotMocked(step, needed));
    ConfigException.each(running, step -> checkAllowed(step, needed, allowed));
  }

  private Set<Step> sources(Setting reference) {
    String text = reference.text();
    Set<Step> typed =
        loaded.graph().steps().stream()
            .map(StepPorts::step)
            .filter(step -> step.type().equals(text))
            .collect(Collectors.toSet());
    return typed.isEmpty() ? TestTarget.of(reference, loaded.graph()).members() : typed;
  }

  private void checkNotMocked(StepPorts wiring, List<Vertex> needed) {
    Step step = wiring.step();
    Setting mocked = mockedSteps.get(step);
    if (mocked != null) {
      Port other =
          wiring.allOutputs().stream()
              .filter(port -> !mocks.containsKey(MockedGraph.Place.of(port)))
              .max(Comparator.comparing(port -> isUsed(port, needed)))
              .orElseThrow();
      throw mocked.mistake(
          "the test needs "
              + step.name()
              + "."
              + other.name()
              + " too, but a mocked step does not run",
          "mock that as well, if only with elements: []");
    }
  }

  private StepPorts checkAllowed(StepPorts wiring, List<Vertex> needed, Set<Step> allowed) {
    Step step = wiring.step();
    if (wiring.inputs().isEmpty() && !types.has(step, StepType.Trait.SELF_CONTAINED)) {
      boolean readable =
          needed.stream()
              .anyMatch(
                  vertex ->
                      vertex.step().equals(step) && vertex.operation() instanceof Operation.Read);
      if (!allowed.contains(step) || !readable) {
        throw section.missing(
            "the records of " + step.name(),
            "give them under 'mock_outputs'"
                + (readable ? ", or name the step under 'allowed_sources'" : ""));
      }
    }
    return wiring;
  }

  private boolean isUsed(Port port, List<Vertex> needed) {
    return expectations.stream().anyMatch(expectation -> expectation.port().equals(port))
        || needed.stream()
            .anyMatch(vertex -> vertex.inputs().contains(port) || vertex.sides().contains(port));
  }
}
