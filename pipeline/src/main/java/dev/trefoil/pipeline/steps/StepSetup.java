package dev.trefoil.pipeline.steps;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.steps.sources.SamplingContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** One step of a pipeline file, while it is checked and turned into vertices. */
public record StepSetup(
    PipelineSetup pipeline,
    Step step,
    Section config,
    Map<String, Port> inputs,
    Function<Setting, Port> references)
    implements StepContext {
  /** The name of a step's only output. */
  public static final String OUTPUT = "output";

  @Override
  public String stepName() {
    return step.name();
  }

  @Override
  public RecordType inputFields() {
    return inputs.isEmpty() ? new RecordType("Empty", List.of()) : input().type();
  }

  @Override
  public Optional<RecordType> fields(Key key) {
    return schema(key, step.name()).map(Schema::type);
  }

  @Override
  public SourceContext sourceContext() {
    return new SamplingContext(pipeline.planning());
  }

  @Override
  public List<String> mockedColumns() {
    return pipeline.planning().dry() ? pipeline.mockedColumns().apply(step) : List.of();
  }

  @Override
  public Span span() {
    return step.span();
  }

  /** The only input. */
  public Port input() {
    return inputs.values().iterator().next();
  }

  public StepSetup withInputs(Map<String, Port> ports) {
    return new StepSetup(pipeline, step, config, ports, references);
  }

  /** The positions of the input's fields that a key names; none where it is absent. */
  public List<Integer> positions(Key key) {
    return ConfigException.each(config.items(key), name -> name.fieldOf(input().type())).stream()
        .distinct()
        .toList();
  }

  @Override
  public Settings settings() {
    return pipeline.environment().settings();
  }

  public Diagnostics diagnostics() {
    return pipeline.planning().diagnostics();
  }

  /** What the step's code can see, but for its ports. */
  public CompileEnvironment environment() {
    return pipeline.environment().withRecords(pipeline.schemas().types());
  }

  /** The schema under a key. One that is written inline takes the name that is given. */
  public Optional<Schema> schema(Key key, String inlineName) {
    return config.get(key).map(setting -> pipeline.schemas().read(setting, inlineName));
  }

  /** The schema under a key, for a step that reads its fields from text. */
  public Optional<Schema> schemaToRead(Key key) {
    Optional<Schema> schema = schema(key, step.name());
    schema.ifPresent(
        given -> pipeline.schemas().formats().checkRead(given.type(), step.span(), diagnostics()));
    return schema;
  }

  /** A mistake in the step as a whole. */
  @Override
  public ConfigException mistake(String message, String hint) {
    diagnostics().error(step.span(), message, hint);
    return new ConfigException();
  }

  /** What {@code make} gives. Its {@link IllegalArgumentException} is a mistake in the step. */
  public <T> T checked(Supplier<T> make) {
    try {
      return make.get();
    } catch (IllegalArgumentException e) {
      throw mistake(String.valueOf(e.getMessage()), "");
    }
  }

  /** A vertex that takes the step's inputs, unless it is told otherwise. */
  public VertexBuilder vertex(Operation operation) {
    if (operation instanceof Operation.Write write) {
      pipeline.schemas().formats().checkWritten(input().type(), write.sink().span(), diagnostics());
    }
    return new VertexBuilder(this, operation);
  }
}
