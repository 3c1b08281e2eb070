package dev.trefoil.pipeline.steps.records;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.SelfReadingSplit;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.schema.DaySurvey;
import dev.trefoil.pipeline.schema.InlineValues;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.schema.Validator;
import dev.trefoil.pipeline.shuffle.PackedRecords;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import java.io.File;
import java.io.IOException;
import java.util.List;

/** Gives the records that the pipeline file spells out. */
public record Create(PackedRecords records) implements Operation.Read, SelfReadingSplit {
  private static final Key ELEMENTS =
      Key.required(
          "elements",
          new Shape.ListOf(Shape.Simple.ANYTHING),
          "The records. A value without keys becomes the field `element`.");
  private static final Key SCHEMA =
      Key.optional(
          "schema",
          Shape.Simple.SCHEMA,
          "The fields. Without it they are inferred from the elements.");
  private static final Key RESHUFFLE =
      Key.optional(
          "reshuffle",
          Shape.Simple.FLAG,
          "Beam YAML's hint for its runners. It changes no result.");

  static final StepType TYPE =
      new StepType(
          "Create",
          StepType.Inputs.NONE,
          "Gives the records that are written in the pipeline file.",
          List.of(ELEMENTS, SCHEMA, RESHUFFLE),
          Create::build,
          StepType.Trait.TEXT_SOURCE,
          StepType.Trait.SELF_CONTAINED);

  private static Vertex build(StepSetup setup) {
    List<Setting> elements = setup.config().require(ELEMENTS).items();
    setup.config().get(RESHUFFLE).ifPresent(Setting::flag);
    Schema schema =
        setup
            .schema(SCHEMA, setup.step().name())
            .orElseGet(
                () ->
                    Schema.of(
                        new InlineValues(setup.settings()).infer(elements, setup.step().name())));
    PackedRecords records = pack(elements, schema, setup.settings());
    new DaySurvey(schema.type(), setup.settings())
        .addElements(elements)
        .warn(setup.step().span(), setup.diagnostics());
    return setup.vertex(new Create(records)).giving(schema.type()).add();
  }

  /**
   * Reads elements as records of a schema. Each has its line in the pipeline file as its position.
   */
  public static PackedRecords pack(List<Setting> elements, Schema schema, Settings settings) {
    InlineValues values = new InlineValues(settings);
    Validator validator = new Validator(schema);
    List<CtlRecord> records =
        ConfigException.each(
            elements,
            element -> {
              CtlRecord record = values.record(element, schema.type());
              String problem = validator.problem(record);
              if (problem != null) {
                throw element.mistake(problem, "");
              }
              return record;
            });
    return new PackedRecords(
        schema.type(),
        records,
        elements.stream().map(element -> positionOf(element.span())).toList());
  }

  private static RecordPosition positionOf(Span span) {
    RecordPosition position = new RecordPosition();
    position.file = new File(span.file().name()).getName() + ":";
    position.line = span.line();
    return position;
  }

  @Override
  public List<Split> discover(PlanningContext context) {
    return List.of(this);
  }

  @Override
  public long size() {
    return records.bytes();
  }

  @Override
  public void read(StepRun run) throws IOException {
    records.forEach(
        run.position,
        record -> {
          run.counters.read++;
          run.emit(record);
        });
  }
}
