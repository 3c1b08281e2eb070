package dev.trefoil.pipeline.steps.validation;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.Printer;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.util.List;

/**
 * Passes on the records that a JSON Schema accepts.
 *
 * @param schema as JSON text
 * @param allowsErrorHandling whether the step could have been given error handling
 */
public record ValidateWithSchema(
    String schema, RecordType type, Settings settings, boolean allowsErrorHandling)
    implements Operation.PerRecord {
  private static final Key SCHEMA =
      Key.required(
          "schema",
          new Shape.Named(Shape.Simple.ANYTHING),
          "A JSON Schema, in draft 2020-12 unless `$schema` names another. `format` is checked, and `$ref` reaches only into the schema itself.");

  /** A key that any step may have in its config. */
  public static final Key OUTPUT_SCHEMA =
      Key.optional(
          "output_schema",
          SCHEMA.shape(),
          "A JSON Schema that the main output must meet, as in `ValidateWithSchema`. A record that fails it joins the step's bad records.");

  public static final StepType TYPE =
      new StepType(
          "ValidateWithSchema",
          StepType.Inputs.ONE,
          "Passes on the records that meet a JSON Schema; any other is a bad record. The schema sees a record as `WriteToJson` writes it, without its nulls.",
          List.of(SCHEMA, VertexBuilder.ERROR_HANDLING),
          setup -> apply(setup, setup.config().require(SCHEMA), StepSetup.OUTPUT, true),
          StepType.Trait.KEEPS_FIELDS);

  /** Checks the step's input, and gives what passes to the named output. */
  public static Vertex apply(
      StepSetup setup, Setting schema, String output, boolean allowsErrorHandling) {
    RecordType type = setup.input().type();
    return setup
        .vertex(
            new ValidateWithSchema(
                JsonSchema.read(schema), type, setup.settings(), allowsErrorHandling))
        .giving(output, type)
        .addGuarded();
  }

  @Override
  public RecordSink open(StepRun run) {
    JsonSchema validator = new JsonSchema(schema);
    ByteSink text = new ByteSink(256);
    Printer json = Printers.forJson(type, settings);
    return record -> {
      try {
        text.resize(0);
        json.print(record, text);
        validator.check(text.toByteArray());
      } catch (CtlError error) {
        if (!allowsErrorHandling) {
          throw run.failure(error.getMessage() + "\nthe record: " + StepRun.show(record));
        }
        run.reject(record, error);
        return;
      }
      run.emit(record);
    };
  }
}
