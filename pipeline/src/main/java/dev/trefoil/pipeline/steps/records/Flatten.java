package dev.trefoil.pipeline.steps.records;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.Timings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Passes on the records of all its inputs. */
public record Flatten() implements Operation.PerRecord {
  static final StepType TYPE =
      new StepType(
          "Flatten",
          StepType.Inputs.ONE,
          "Passes on the records of all its inputs. Their fields are merged by name.",
          List.of(),
          setup -> setup.vertex(new Flatten()).giving(setup.input().type()).add(),
          StepType.Trait.PIPELINE_ONLY);

  /** One port with the records of all. */
  public static Port of(StepSetup setup, List<Port> ports) {
    if (ports.size() == 1) {
      return ports.get(0);
    }
    Timing timing = Timings.common(setup, ports);
    RecordType merged = merge(ports.stream().map(Port::type).toList());
    List<Port> alike =
        ports.stream()
            .map(
                port ->
                    port.type().equals(merged)
                        ? port
                        : setup
                            .vertex(
                                new Reshape(
                                    merged.fieldNames().stream()
                                        .map(port.type()::indexOf)
                                        .toList()))
                            .from(List.of(port))
                            .giving(merged)
                            .port())
            .toList();
    return setup.vertex(new Flatten()).from(alike).giving(merged).timed(timing).port();
  }

  private static RecordType merge(List<RecordType> types) {
    Map<String, Field> fields = new LinkedHashMap<>();
    types.forEach(
        type -> type.fields().forEach(field -> fields.merge(field.name(), field, Flatten::merge)));
    fields.replaceAll(
        (name, field) ->
            types.stream().allMatch(type -> type.indexOf(name) >= 0)
                ? field
                : field.withNullable(true));
    return new RecordType(types.get(0).name(), List.copyOf(fields.values()));
  }

  /** Numbers are widened only where no digit can be lost. */
  private static Field merge(Field first, Field second) {
    boolean nullable = first.nullable() || second.nullable();
    // A format that is not every input's could drop the time of a date, or the digits of a number.
    if (first.type().equals(second.type())
        && innerFormats(first.type()).equals(innerFormats(second.type()))) {
      return first
          .withFormat(
              first.format().forWriting().equals(second.format().forWriting())
                  ? first.format()
                  : TextFormat.DEFAULT)
          .withDefault(
              Objects.equals(first.defaultValue(), second.defaultValue())
                  ? first.defaultValue()
                  : null)
          .withNullable(nullable)
          .withDigits(Objects.equals(first.digits(), second.digits()) ? first.digits() : null);
    }
    boolean exact =
        Stream.of(first.type(), second.type())
            .allMatch(type -> type.isNumeric() && type != Primitive.NUMBER);
    Type type =
        exact ? Widening.common(first.type(), second.type()).orElseThrow() : Primitive.VARIANT;
    return Field.of(first.name(), type).named(first.name(), first.label()).withNullable(nullable);
  }

  private static List<TextFormat> innerFormats(Type type) {
    return type instanceof RecordType record
        ? record.allFields().stream().map(field -> field.format().forWriting()).toList()
        : type.parts().stream().flatMap(part -> innerFormats(part).stream()).toList();
  }

  @Override
  public RecordSink open(StepRun run) {
    return run::emit;
  }

  /** Fills each field of the merged type from a position of the input, or with null for -1. */
  private record Reshape(List<Integer> sources) implements Operation.PerRecord {
    @Override
    public RecordSink open(StepRun run) {
      RecordType type = run.vertex.outputs().get(0).type();
      CtlRecord output = new CtlRecord(type);
      return record -> {
        for (int i = 0; i < type.size(); i++) {
          int source = sources.get(i);
          Type wanted = type.field(i).type();
          if (source < 0) {
            output.setNull(i);
          } else if (wanted instanceof Primitive && wanted == record.type().field(source).type()) {
            output.copySlot(i, record, source);
          } else {
            output.setSlot(i, Values.widen(record.get(source), wanted));
          }
        }
        run.emit(output);
      };
    }
  }
}
