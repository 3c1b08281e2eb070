package dev.trefoil.pipeline.steps.records;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import java.util.List;
import java.util.stream.Stream;

/** Takes the original record out of each record of an error output. */
record StripErrorMetadata(int field) implements Operation.PerRecord {
  static final StepType TYPE =
      new StepType(
          "StripErrorMetadata",
          StepType.Inputs.ONE,
          "Gives the records of an error output as they arrived. A reader's raw text stays the field `element`.",
          List.of(),
          StripErrorMetadata::build);

  private static Vertex build(StepSetup setup) {
    RecordType input = setup.input().type();
    int field =
        Stream.of("failed_row", "element", "record")
            .map(input::indexOf)
            .filter(position -> position >= 0)
            .findFirst()
            .orElseThrow(
                () ->
                    setup.mistake(
                        "the input has no field 'element', 'failed_row' or 'record'",
                        "its input should be an error output"));
    RecordType output =
        input.field(field).type() instanceof RecordType inner
            ? inner
            : new RecordType(setup.step().name(), List.of(input.field(field)));
    return setup.vertex(new StripErrorMetadata(field)).giving(output).add();
  }

  @Override
  public RecordSink open(StepRun run) {
    if (run.vertex.inputs().get(0).type().field(field).type() instanceof RecordType) {
      return record -> {
        if (record.get(field) instanceof CtlRecord inner) {
          run.emit(inner);
        } else {
          run.skip();
        }
      };
    }
    CtlRecord output = new CtlRecord(run.vertex.outputs().get(0).type());
    return record -> {
      output.copySlot(0, record, field);
      run.emit(output);
    };
  }
}
