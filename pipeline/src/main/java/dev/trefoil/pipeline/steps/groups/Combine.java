package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.check.NumericText;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Loss;
import dev.trefoil.lang.runtime.OnLoss;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.shuffle.Accumulator;
import dev.trefoil.pipeline.shuffle.Aggregation;
import dev.trefoil.pipeline.shuffle.FirstRecord;
import dev.trefoil.pipeline.shuffle.KeyDecoder;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.shuffle.PartialMerger;
import dev.trefoil.pipeline.shuffle.PreAggregator;
import dev.trefoil.pipeline.steps.Formulas;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Aggregates each group. A unit of work aggregates what it can, and only partial results are
 * shuffled.
 */
record Combine(
    KeyEncoder key, RecordType input, List<Column> columns, RecordType output, OnLoss onLoss)
    implements Operation.Shuffled {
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
        .vertex(new Combine(key, input.type(), columns, output, setup.settings().onLoss()))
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

  /** The columns, and then the keys that cannot be decoded, if there are any. */
  private Aggregation aggregation() {
    int[] kept =
        key.parts().stream()
            .skip(new KeyDecoder(key, input).size())
            .mapToInt(KeyEncoder.KeyField::field)
            .toArray();
    return new Aggregation(
        key,
        origin -> {
          List<Accumulator> accumulators = new ArrayList<>();
          columns.forEach(
              column ->
                  accumulators.add(column.function().start(column.field(), column.type(), origin)));
          if (kept.length > 0) {
            accumulators.add(new FirstRecord(input, kept, false, origin));
          }
          return accumulators;
        },
        columns.stream().anyMatch(column -> column.function().collects()));
  }

  @Override
  public RecordSink scatter(int index, StepRun run, EntryWriter entries) {
    return new PreAggregator(aggregation(), run.position, run.services().memory(), entries);
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    PartialMerger merger = new PartialMerger(aggregation(), groups, run.position);
    KeyDecoder decoder = new KeyDecoder(key, input);
    int[] decoded = IntStream.range(0, decoder.size()).toArray();
    int[] kept = IntStream.range(decoder.size(), key.parts().size()).toArray();
    CtlRecord result = new CtlRecord(output);
    while (merger.next()) {
      decoder.decode(groups.key(), run.position, result, decoded);
      if (kept.length > 0) {
        ((FirstRecord) merger.accumulator(columns.size())).lend(0, result, kept);
      }
      emit(merger, result, run);
    }
    if (key.isConstant() && run.counters.emitted[0] == 0) {
      emit(merger, result, run);
    }
  }

  /** A result's event time is the end of its window, and it has no file or line. */
  private void emit(PartialMerger merger, CtlRecord result, StepRun run) throws IOException {
    run.position.file = "";
    run.position.time = run.position.windowEnd - 1;
    int keys = key.parts().size();
    try {
      for (int i = 0; i < columns.size(); i++) {
        ((AggregateState) merger.accumulator(i)).result(0, result, keys + i);
      }
      for (int i = 0; i < columns.size(); i++) {
        if (merger.accumulator(i) instanceof NumberSum sum
            && !result.isNull(keys + i)
            && Double.isInfinite(result.getDouble(keys + i))
            && sum.hasOnlyFiniteValues(0)) {
          String what = "the sum" + (keys == 0 ? "" : " of the group " + nameOf(result));
          Loss loss = Loss.infinite(() -> what, result.getDouble(keys + i));
          onLoss.handle(columns.get(i).span(), loss, run.losses::add);
        }
      }
    } catch (CtlError error) {
      throw run.failure(error.getMessage() + (keys == 0 ? "" : "\nthe group: " + nameOf(result)));
    }
    run.emit(result);
  }

  private String nameOf(CtlRecord group) {
    return Display.quoted(IntStream.range(0, key.parts().size()).mapToObj(group::get).toList());
  }

  @Override
  public Optional<BitSet> fieldsRead(BitSet wanted) {
    BitSet read = key.fields();
    columns.stream().mapToInt(Column::field).filter(field -> field >= 0).forEach(read::set);
    return Optional.of(read);
  }
}
