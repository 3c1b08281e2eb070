package dev.trefoil.pipeline.steps.records;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gives a record for each item of one or more lists. */
record Explode(List<Integer> fields, boolean crossProduct) implements Operation.PerRecord {
  private static final Key FIELDS =
      Key.required("fields", Shape.Simple.TEXTS, "The fields that hold lists.");
  private static final Key CROSS_PRODUCT =
      Key.optional(
          "cross_product",
          Shape.Simple.FLAG,
          "For several fields: `true` gives every combination, and `false` pairs items by position.");

  static final StepType TYPE =
      new StepType(
          "Explode",
          StepType.Inputs.ONE,
          "Gives a record for each item of a list. An empty list or null gives none.",
          List.of(FIELDS, CROSS_PRODUCT, VertexBuilder.ERROR_HANDLING),
          Explode::build);

  private static Vertex build(StepSetup setup) {
    RecordType input = setup.input().type();
    List<Field> output = new ArrayList<>(input.fields());
    List<Integer> fields =
        ConfigException.each(
                setup.config().require(FIELDS).items(),
                name -> {
                  int position = name.fieldOf(input);
                  Field field = input.field(position);
                  if (!(field.type() instanceof ListType) && field.type() != Primitive.VARIANT) {
                    throw name.mistake(
                        "'" + field.name() + "' is of type " + field.type() + ", not a list",
                        field.type() == Primitive.STRING ? "split() makes a list of text" : "");
                  }
                  output.set(
                      position,
                      new Field(
                          field.name(),
                          field.type() instanceof ListType list ? list.item() : field.type(),
                          field.digits(),
                          true,
                          field.label(),
                          field.format(),
                          null));
                  return position;
                })
            .stream()
            .distinct()
            .toList();
    boolean crossProduct =
        fields.size() < 2
            ? setup.config().flag(CROSS_PRODUCT, true)
            : setup.config().require(CROSS_PRODUCT).flag();
    return setup
        .vertex(new Explode(fields, crossProduct))
        .giving(new RecordType(setup.step().name(), output))
        .addGuarded();
  }

  @Override
  public boolean keepsSize() {
    return false;
  }

  @Override
  public RecordSink open(StepRun run) {
    CtlRecord output = new CtlRecord(run.vertex.outputs().get(0).type());
    return record -> {
      List<List<?>> lists = new ArrayList<>();
      for (int field : fields) {
        Object value = record.get(field);
        if (value != null && !(value instanceof List<?>)) {
          run.reject(
              record,
              new CtlError(
                  "field '"
                      + record.type().field(field).name()
                      + "': "
                      + Display.quoted(value)
                      + " is not a list"));
          return;
        }
        lists.add(value == null ? List.of() : (List<?>) value);
      }
      for (int i = 0; i < output.type().size(); i++) {
        output.copySlot(i, record, i);
      }
      long before = run.counters.emitted[0];
      if (crossProduct) {
        combine(lists, 0, output, run);
      } else {
        pair(lists, output, run);
      }
      if (run.counters.emitted[0] == before) {
        run.skip();
      }
    };
  }

  private void combine(List<List<?>> lists, int next, CtlRecord output, StepRun run)
      throws IOException {
    if (next == lists.size()) {
      run.emit(output);
      return;
    }
    for (Object item : lists.get(next)) {
      output.setSlot(fields.get(next), item);
      combine(lists, next + 1, output, run);
    }
  }

  private void pair(List<List<?>> lists, CtlRecord output, StepRun run) throws IOException {
    int longest = lists.stream().mapToInt(List::size).max().orElse(0);
    for (int item = 0; item < longest; item++) {
      for (int i = 0; i < lists.size(); i++) {
        output.setSlot(fields.get(i), item < lists.get(i).size() ? lists.get(i).get(item) : null);
      }
      run.emit(output);
    }
  }
}
