package dev.trefoil.pipeline.steps.sources;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.steps.StepSetup;
import java.util.List;
import java.util.Optional;

/**
 * A reading step as its connector sees it. It notes the schema's checks, which are not the
 * connector's job.
 */
final class ReaderStepContext implements StepContext {
  private final StepSetup setup;
  private final SamplingContext sourceContext;
  private List<Schema.Check> checks = List.of();

  ReaderStepContext(StepSetup setup) {
    this.setup = setup;
    this.sourceContext = new SamplingContext(setup.pipeline().planning());
  }

  List<Schema.Check> checks() {
    return checks;
  }

  @Override
  public Optional<RecordType> fields(Key key) {
    Optional<Schema> schema = setup.schemaToRead(key);
    checks = schema.map(Schema::checks).orElse(checks);
    return schema.map(Schema::type);
  }

  @Override
  public SamplingContext sourceContext() {
    return sourceContext;
  }

  @Override
  public List<String> mockedColumns() {
    return setup.mockedColumns();
  }

  @Override
  public String stepName() {
    return setup.stepName();
  }

  @Override
  public Span span() {
    return setup.span();
  }

  @Override
  public Config config() {
    return setup.config();
  }

  @Override
  public Settings settings() {
    return setup.settings();
  }

  @Override
  public RecordType inputFields() {
    return setup.inputFields();
  }

  @Override
  public ConfigException mistake(String message, String hint) {
    return setup.mistake(message, hint);
  }
}
