package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.check.NumericText;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Loss;
import dev.trefoil.lang.runtime.OnLoss;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.shuffle.KeyTable;
import dev.trefoil.pipeline.steps.Formulas;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates each group. A unit of work aggregates what it can, and only partial results are
 * shuffled.
 */
record Combine(KeyEncoder key, List<Column> columns, RecordType output, OnLoss onLoss)
    implements Operation.Shuffled {
  /** The most bytes of groups that a unit aggregates before it sends them on. */
  private static final int MAX_FOOTPRINT = 8 << 20;

  private static final int BYTES_PER_VALUE = 64;

  private static final Key VALUE =
      Key.optional(
          "value",
          Shape.Simple.TEXT,
          "The field to aggregate; by default the one with the result's name.");
  private static final Key FN_TYPE =
      Key.required("type", new Shape.Choice(Aggregate.words()), "The function.");
  private static final Key FN =
      Key.required(
          "fn",
          new Shape.Either(new Shape.Choice(Aggregate.words()), new Shape.Keys(List.of(FN_TYPE))),
          "The function. `count` counts records, `group` lists all values, and the others pass over nulls.");

  private static final Key GROUP_BY =
      Key.optional(
          "group_by",
          Shape.Simple.TEXTS,
          "The fields that make a group. Without it all records are one.");
  private static final Key COMBINE =
      Key.required(
          "combine",
          new Shape.Named(new Shape.Either(FN_TYPE.shape(), new Shape.Keys(List.of(VALUE, FN)))),
          "The results, each as `name: {value: field, fn: sum}` or `field: sum`.");

  static final StepType TYPE =
      new StepType(
          "Combine",
          StepType.Inputs.ONE,
          "Gives one record for each group, with its keys and aggregates. Sums are exact.",
          List.of(GROUP_BY, COMBINE, Formulas.LANGUAGE),
          Combine::build,
          StepType.Trait.PIPELINE_ONLY);

  /** One aggregate, of the input's field at a position. */
  record Column(Aggregate function, int field, Type type, Span span) implements Serializable {}

  private static Vertex build(StepSetup setup) {
    Formulas.checkLanguage(setup.config());
    Port input = setup.input();
    List<Integer> keys = setup.positions(GROUP_BY);
    List<Field> fields = new ArrayList<>(keys.stream().map(input.type()::field).toList());
    List<Column> columns =
        ConfigException.each(
            setup.config().require(COMBINE).entries(), entry -> column(entry, setup, fields));
    KeyEncoder key = KeyEncoder.of(input, keys);
    RecordType output = new RecordType(setup.step().name(), fields);
    return setup
        .vertex(new Combine(key, columns, output, setup.settings().onLoss()))
        .from(MergeSessions.before(setup, key))
        .giving(output)
        .timed(input.timing().isWindowed() ? input.timing() : Timing.NONE)
        .add();
  }

  private static Column column(Setting entry, StepSetup setup, List<Field> fields) {
    RecordType input = setup.input().type();
    Optional<Section> details =
        entry.isMapping()
            ? Optional.of(entry.section("an aggregate", List.of(VALUE, FN)))
            : Optional.empty();
    Setting fn = details.map(section -> section.require(FN)).orElse(entry);
    Setting word =
        fn.isMapping()
            ? fn.section(
                    "a function",
                    List.of(FN_TYPE, Key.lacking("config", "the built-in functions take none")))
                .require(FN_TYPE)
            : fn;
    Aggregate function =
        Aggregate.valueOf(word.oneOf(Aggregate.words(), "function").toUpperCase(Locale.ROOT));
    Optional<Setting> named = details.flatMap(section -> section.get(VALUE));
    int position =
        function == Aggregate.COUNT && named.isEmpty()
            ? -1
            : named.orElse(entry.keyAsValue()).fieldOf(input);
    Field value = position < 0 ? Field.of("record", Primitive.LONG) : input.field(position);
    Field result =
        FieldNames.renamed(
            function
                .result(value)
                .orElseThrow(
                    () ->
                        word.mistake(
                            function.word()
                                + " cannot take '"
                                + value.name()
                                + "', which is of type "
                                + value.type(),
                            value.type() == Primitive.STRING || value.type() == Primitive.VARIANT
                                ? "give the field its type in the reader's schema"
                                : "")),
            entry.name());
    if (fields.stream().anyMatch(other -> other.name().equals(result.name()))) {
      throw entry.keyMistake(
          "the output already has a field '" + result.name() + "'", "choose another name");
    }
    if (function == Aggregate.MIN || function == Aggregate.MAX) {
      NumericText.COMPARED.warn(value, word.span(), setup.diagnostics());
    }
    fields.add(result);
    return new Column(function, position, value.type(), word.span());
  }

  @Override
  public boolean hasOneGroup() {
    return key.isConstant();
  }

  /** The keys, and then a variant for each partial result. */
  private CtlRecord newPartial() {
    return new CtlRecord(
        new RecordType(
            "Partial",
            output.fieldNames().stream().map(name -> Field.of(name, Primitive.VARIANT)).toList()));
  }

  /** A group's key values and window, with its accumulators. */
  private final class Group {
    final @Nullable Object[] keys = new Object[key.parts().size()];
    final Accumulator[] accumulators = new Accumulator[columns.size()];
    final long windowStart;
    final long windowEnd;

    Group(RecordPosition position) {
      Arrays.setAll(accumulators, i -> columns.get(i).function().start(columns.get(i).type()));
      windowStart = position.windowStart;
      windowEnd = position.windowEnd;
    }

    String name() {
      return Display.quoted(Arrays.asList(keys));
    }

    /**
     * Fills a group's result. Its event time is the end of its window, and it has no file or line.
     */
    void fill(
        CtlRecord target, RecordPosition position, Function<Accumulator, @Nullable Object> value) {
      position.file = "";
      position.windowStart = windowStart;
      position.windowEnd = windowEnd;
      position.time = windowEnd - 1;
      for (int i = 0; i < target.type().size(); i++) {
        target.setSlot(i, i < keys.length ? keys[i] : value.apply(accumulators[i - keys.length]));
      }
    }
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    ByteSink bytes = new ByteSink(64);
    KeyTable<Group> table = new KeyTable<>();
    CtlRecord partial = newPartial();
    int[] fields = columns.stream().mapToInt(Column::field).toArray();
    int[] collected =
        columns.stream()
            .filter(column -> column.function().collects())
            .mapToInt(Column::field)
            .toArray();
    MemoryBudget.Reservation memory = run.services().memory().reservation(MemoryBudget.MIN_BUFFER);
    return new RecordSink() {
      private long footprint;

      @Override
      public void accept(CtlRecord record) throws IOException {
        key.encode(record, run.position, bytes);
        Group group = table.get(bytes);
        if (group == null) {
          group = table.put(bytes, new Group(run.position));
          Arrays.setAll(group.keys, i -> Values.copy(record.get(key.parts().get(i).field())));
          footprint +=
              (long) BYTES_PER_VALUE * group.keys.length
                  + bytes.size()
                  + footprintOf(record, fields);
        }
        for (int i = 0; i < fields.length; i++) {
          group.accumulators[i].add(record, fields[i]);
        }
        footprint += footprintOf(record, collected);
        long total = footprint + table.footprint();
        if (total > MAX_FOOTPRINT || !memory.tryGrowTo(total)) {
          finish();
        }
      }

      @Override
      public void finish() throws IOException {
        RecordPosition current = new RecordPosition();
        current.set(run.position);
        table.drain(
            (groupKey, group) -> {
              group.fill(partial, run.position, Accumulator::partial);
              entries.add(groupKey, partial);
            });
        run.position.set(current);
        footprint = 0;
      }
    };
  }

  /** About what some fields of a record take as objects. A count has no field. */
  private static long footprintOf(CtlRecord record, int[] fields) {
    long bytes = 0;
    for (int field : fields) {
      bytes += BYTES_PER_VALUE + (field < 0 ? 0 : lengthOf(record.slot(field)));
    }
    return bytes;
  }

  private static long lengthOf(@Nullable Object value) {
    if (value instanceof RawText raw) {
      return raw.length();
    }
    if (value instanceof String text) {
      return text.length();
    }
    if (value instanceof List<?> list) {
      return list.stream().mapToLong(item -> BYTES_PER_VALUE + lengthOf(item)).sum();
    }
    return value instanceof byte[] bytes ? bytes.length : 0;
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    CtlRecord partial = newPartial();
    CtlRecord result = new CtlRecord(output);
    while (groups.nextGroup() && groups.next()) {
      Group group = new Group(run.position);
      groups.read(partial);
      Arrays.setAll(group.keys, partial::get);
      merge(partial, group);
      while (groups.next()) {
        groups.read(partial);
        merge(partial, group);
      }
      emit(group, result, run);
    }
    if (key.isConstant() && run.counters.emitted[0] == 0) {
      emit(new Group(run.position), result, run);
    }
  }

  private static void merge(CtlRecord partial, Group group) {
    for (int i = 0; i < group.accumulators.length; i++) {
      group.accumulators[i].merge(partial.get(group.keys.length + i));
    }
  }

  private void emit(Group group, CtlRecord result, StepRun run) throws IOException {
    try {
      group.fill(result, run.position, Accumulator::result);
      for (int i = 0; i < columns.size(); i++) {
        if (group.accumulators[i] instanceof NumberSum sum
            && result.get(group.keys.length + i) instanceof Double total
            && total.isInfinite()
            && sum.hasOnlyFiniteValues()) {
          String what = "the sum" + (group.keys.length == 0 ? "" : " of the group " + group.name());
          onLoss.handle(columns.get(i).span(), Loss.infinite(() -> what, total), run.losses::add);
        }
      }
    } catch (CtlError error) {
      throw run.failure(
          error.getMessage() + (group.keys.length == 0 ? "" : "\nthe group: " + group.name()));
    }
    run.emit(result);
  }
}
