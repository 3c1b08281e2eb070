package dev.trefoil.pipeline.steps.time;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Appends fields with a record's time and window. */
record ExtractWindowingInfo(List<Item> items, Timing timing) implements Operation.PerRecord {
  private static final Key FIELDS =
      Key.optional(
          "fields",
          new Shape.Either(Shape.Simple.TEXTS, new Shape.Named(Shape.Simple.TEXT)),
          "Which of `timestamp`, `window_start`, `window_end`, `window_string` and `window_type` to add, as a list or under new names. The default is the first three.");

  static final StepType TYPE =
      new StepType(
          "ExtractWindowingInfo",
          StepType.Inputs.ONE,
          "Appends each record's time and window as fields. The global window's bounds are null.",
          List.of(FIELDS),
          ExtractWindowingInfo::build,
          StepType.Trait.PIPELINE_ONLY);

  enum Item {
    TIMESTAMP,
    WINDOW_START,
    WINDOW_END,
    WINDOW_STRING,
    WINDOW_TYPE;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static Vertex build(StepSetup setup) {
    Map<String, Item> wanted = new LinkedHashMap<>();
    setup
        .config()
        .get(FIELDS)
        .ifPresentOrElse(
            given ->
                (given.isMapping() ? given.entries() : given.items())
                    .forEach(
                        entry ->
                            wanted.put(
                                given.isMapping() ? entry.name() : entry.text(), item(entry))),
            () ->
                List.of(Item.TIMESTAMP, Item.WINDOW_START, Item.WINDOW_END)
                    .forEach(item -> wanted.put(item.word(), item)));
    Port input = setup.input();
    List<Field> fields = new ArrayList<>(input.type().fields());
    wanted.forEach(
        (name, item) -> {
          Field field =
              FieldNames.field(
                  name,
                  item == Item.WINDOW_STRING || item == Item.WINDOW_TYPE
                      ? Primitive.STRING
                      : Primitive.DATE);
          if (input.type().indexOf(field.name()) >= 0) {
            throw setup.mistake(
                "the input already has a field '" + field.name() + "'",
                "choose another name, as in fields: {new_name: " + item.word() + "}");
          }
          fields.add(field);
        });
    return setup
        .vertex(new ExtractWindowingInfo(List.copyOf(wanted.values()), input.timing()))
        .giving(new RecordType(setup.step().name(), fields))
        .add();
  }

  private static Item item(Setting entry) {
    if (Set.of("window_object", "pane_info").contains(entry.text())) {
      throw entry.mistake(
          "Trefoil does not support Beam YAML's '" + entry.text() + "'",
          "a window has one pane; use window_start and window_end");
    }
    return Item.valueOf(
        entry
            .oneOf(Arrays.stream(Item.values()).map(Item::word).toList(), "item")
            .toUpperCase(Locale.ROOT));
  }

  @Override
  public RecordSink open(StepRun run) {
    CtlRecord output = new CtlRecord(run.vertex.outputs().get(0).type());
    int size = output.type().size() - items.size();
    return record -> {
      for (int i = 0; i < size; i++) {
        output.copySlot(i, record, i);
      }
      for (int i = 0; i < items.size(); i++) {
        output.setSlot(size + i, valueOf(items.get(i), run.position));
      }
      run.emit(output);
    };
  }

  private @Nullable Object valueOf(Item item, RecordPosition position) {
    boolean windowed = timing.isWindowed();
    return switch (item) {
      case TIMESTAMP -> timing.stamped() ? Instant.ofEpochMilli(position.time) : null;
      case WINDOW_START -> windowed ? Instant.ofEpochMilli(position.windowStart) : null;
      case WINDOW_END -> windowed ? Instant.ofEpochMilli(position.windowEnd) : null;
      case WINDOW_STRING ->
          windowed
              ? "["
                  + valueOf(Item.WINDOW_START, position)
                  + ", "
                  + valueOf(Item.WINDOW_END, position)
                  + ")"
              : "GlobalWindow";
      case WINDOW_TYPE -> windowed ? "IntervalWindow" : "GlobalWindow";
    };
  }
}
