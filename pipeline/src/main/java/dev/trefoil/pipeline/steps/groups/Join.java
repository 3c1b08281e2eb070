package dev.trefoil.pipeline.steps.groups;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.Timings;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a join of any number of inputs, and makes a chain of joins of two. */
final class Join {
  private static final List<String> KINDS = List.of("inner", "left", "right", "outer");

  private static final Key EQUALITIES =
      Key.required(
          "equalities",
          new Shape.Either(Shape.Simple.TEXT, new Shape.ListOf(new Shape.Named(Shape.Simple.TEXT))),
          "A field that all inputs have, or a list of `{alias: field, alias: field}` that links them all.");
  private static final Key OUTER =
      Key.required(
          "outer",
          Shape.Simple.TEXTS,
          "The aliases of the inputs whose records are kept without a match.");
  private static final Key KIND =
      Key.optional(
          "type",
          new Shape.Either(new Shape.Choice(KINDS), new Shape.Keys(List.of(OUTER))),
          "`inner` by default.");
  private static final Key FIELDS =
      Key.optional(
          "fields",
          new Shape.Named(new Shape.Either(Shape.Simple.TEXTS, new Shape.Named(Shape.Simple.TEXT))),
          "For each alias, a list of fields or `{new: old}`. An alias that is left out gives all its fields, and a repeated name gets a number.");

  static final StepType TYPE =
      new StepType(
          "Join",
          StepType.Inputs.NAMED,
          "Joins two or more inputs on equal fields. A null key joins with nothing.",
          List.of(EQUALITIES, KIND, FIELDS),
          setup -> new Join(setup).build());

  private final StepSetup setup;
  private final List<String> aliases;
  private final List<Port> ports;

  /** The inputs that have been joined so far, each with where its fields start in their result. */
  private final Map<Integer, Integer> joined = new LinkedHashMap<>();

  /** A field of one input. */
  private record Column(int input, int field) {}

  /** A field of a result, and the positions that it takes its first value that is not null from. */
  private record Projected(Field field, List<Integer> sources) {}

  private Join(StepSetup setup) {
    this.setup = setup;
    this.aliases = List.copyOf(setup.inputs().keySet());
    this.ports = List.copyOf(setup.inputs().values());
  }

  private Vertex build() {
    if (ports.size() < 2) {
      throw setup.mistake(
          "Join needs two or more inputs, each under an alias",
          "write input: {a: FirstStep, b: SecondStep}");
    }
    Timing timing = Timings.common(setup, ports);
    Setting given = setup.config().require(EQUALITIES);
    List<List<Column>> equalities = ConfigException.each(given.items(), this::equality);
    List<Integer> order = linkedOrder(equalities, given);
    Port left = ports.get(order.get(0));
    joined.put(order.get(0), 0);
    List<Integer> leftKey =
        linking(equalities, order.get(1)).stream()
            .map(equality -> positions(equality).get(0))
            .toList();
    for (int step = 1; ; step++) {
      int next = order.get(step);
      List<Integer> rightKey =
          linking(equalities, next).stream()
              .flatMap(List::stream)
              .filter(column -> column.input() == next)
              .map(Column::field)
              .toList();
      List<Boolean> mixed =
          linking(equalities, next).stream()
              .map(
                  equality ->
                      equality.stream()
                          .anyMatch(
                              column -> fieldOf(column).type().mentions(Primitive.VARIANT::equals)))
              .toList();
      JoinPair.Side first =
          new JoinPair.Side(
              left.type(), key(leftKey, mixed, timing), keepsUnmatched(joined.keySet(), "left"));
      JoinPair.Side second =
          new JoinPair.Side(
              ports.get(next).type(),
              key(rightKey, mixed, timing),
              keepsUnmatched(Set.of(next), "right"));
      joined.put(next, left.type().size());
      boolean last = step == order.size() - 1;
      List<Projected> fields =
          last
              ? selected()
              : carried(first.type(), second.type(), linking(equalities, order.get(step + 1)));
      RecordType output =
          new RecordType(setup.step().name(), fields.stream().map(Projected::field).toList());
      JoinPair pair =
          new JoinPair(
              first, second, fields.stream().map(Projected::sources).toList(), timing.stamped());
      // A result has the location and the time of the left side, so that is the first input's.
      JoinPair join = next == 0 ? pair.mirrored() : pair;
      Vertex vertex =
          setup
              .vertex(join)
              .from(
                  MergeSessions.before(
                      setup,
                      next == 0 ? List.of(left, ports.get(next)) : List.of(ports.get(next), left),
                      List.of(join.right().key(), join.left().key())))
              .giving(output)
              .timed(timing)
              .add();
      if (last) {
        return vertex;
      }
      left = vertex.outputs().get(0);
      leftKey =
          IntStream.range(first.type().size() + second.type().size(), output.size())
              .boxed()
              .toList();
    }
  }

  private List<Column> equality(Setting item) {
    List<Column> columns =
        item.isMapping()
            ? ConfigException.each(
                item.entries(), entry -> column(inputOf(entry.keyAsValue()), entry))
            : ConfigException.each(
                IntStream.range(0, ports.size()).boxed().toList(), input -> column(input, item));
    if (columns.size() < 2) {
      throw item.mistake(
          "an equality names a field in each of two inputs",
          "write {" + aliases.get(0) + ": field, " + aliases.get(1) + ": field}");
    }
    List<Column> typed =
        columns.stream().filter(column -> fieldOf(column).type() != Primitive.VARIANT).toList();
    if (!typed.isEmpty() && typed.size() < columns.size()) {
      setup
          .diagnostics()
          .warning(
              item.span(),
              nameOf(typed.get(0))
                  + " is "
                  + fieldOf(typed.get(0)).type()
                  + ", but it is compared with a variant, and text never equals a number",
              "give both keys their type in the readers' schemas");
    }
    for (Column other : typed) {
      Type a = fieldOf(typed.get(0)).type();
      Type b = fieldOf(other).type();
      if (!a.equals(b) && !Set.of(Primitive.INTEGER, Primitive.LONG).containsAll(List.of(a, b))) {
        throw item.mistake(
            "the keys have different types: "
                + nameOf(typed.get(0))
                + " is "
                + a
                + ", but "
                + nameOf(other)
                + " is "
                + b,
            "give both one type in their schemas, or convert one with MapToFields");
      }
    }
    return columns;
  }

  private Column column(int input, Setting name) {
    RecordType type = ports.get(input).type();
    return new Column(
        input, name.fieldOf(type, name.text(), "the input '" + aliases.get(input) + "'"));
  }

  /**
   * The order in which the inputs are joined, each after one that it is linked to. It is the given
   * one, unless some are listed as outer: those come first, so that every other is matched with all
   * their records, and aliases break ties, so that the given order changes nothing.
   */
  private List<Integer> linkedOrder(List<List<Column>> equalities, Setting given) {
    List<Integer> outer = listedOuter();
    Comparator<Integer> preferred =
        outer.isEmpty()
            ? Comparator.naturalOrder()
            : Comparator.<Integer, Boolean>comparing(input -> !outer.contains(input))
                .thenComparing(aliases::get);
    while (joined.size() < ports.size()) {
      List<Integer> waiting =
          IntStream.range(0, ports.size())
              .filter(input -> !joined.containsKey(input))
              .boxed()
              .sorted(preferred)
              .toList();
      joined.put(
          waiting.stream()
              .filter(input -> joined.isEmpty() || !linking(equalities, input).isEmpty())
              .findFirst()
              .orElseThrow(
                  () ->
                      given.keyMistake(
                          "no equality links '"
                              + aliases.get(waiting.get(0))
                              + "' with '"
                              + aliases.get(joined.keySet().iterator().next())
                              + "'",
                          "every input must be linked to the others")),
          0);
    }
    List<Integer> order = List.copyOf(joined.keySet());
    joined.clear();
    return order;
  }

  /** The equalities between an input and those that have been joined. */
  private List<List<Column>> linking(List<List<Column>> equalities, int input) {
    return equalities.stream()
        .filter(
            equality ->
                equality.stream().anyMatch(column -> column.input() == input)
                    && !positions(equality).isEmpty())
        .toList();
  }

  private List<Integer> positions(List<Column> columns) {
    return columns.stream()
        .filter(column -> joined.containsKey(column.input()))
        .map(column -> requireNonNull(joined.get(column.input())) + column.field())
        .toList();
  }

  private static KeyEncoder key(List<Integer> fields, List<Boolean> mixed, Timing timing) {
    return new KeyEncoder(
        IntStream.range(0, fields.size())
            .mapToObj(i -> new KeyEncoder.KeyField(fields.get(i), false, mixed.get(i)))
            .toList(),
        timing.isWindowed());
  }

  private List<Integer> listedOuter() {
    return setup
        .config()
        .get(KIND)
        .filter(Setting::isMapping)
        .map(
            kind ->
                ConfigException.each(
                    kind.section("a join's type", List.of(OUTER)).require(OUTER).items(),
                    this::inputOf))
        .orElse(List.of());
  }

  private boolean keepsUnmatched(Set<Integer> inputs, String side) {
    return setup
        .config()
        .get(KIND)
        .map(
            kind ->
                kind.isMapping()
                    ? listedOuter().stream().anyMatch(inputs::contains)
                    : Set.of(side, "outer").contains(kind.oneOf(KINDS, "kind of join")))
        .orElse(false);
  }

  /** All fields of both sides, and then the keys of the next join. */
  private List<Projected> carried(RecordType left, RecordType right, List<List<Column>> nextKeys) {
    List<Projected> fields = new ArrayList<>();
    Stream.concat(left.fields().stream(), right.fields().stream())
        .forEach(
            field ->
                fields.add(
                    new Projected(
                        Field.of("f" + fields.size(), field.type()), List.of(fields.size()))));
    nextKeys.forEach(
        equality ->
            fields.add(
                new Projected(
                    Field.of("f" + fields.size(), Primitive.VARIANT), positions(equality))));
    return fields;
  }

  private List<Projected> selected() {
    Map<Integer, Setting> chosen = new HashMap<>();
    setup.config().entries(FIELDS).forEach(entry -> chosen.put(inputOf(entry.keyAsValue()), entry));
    Map<String, Projected> fields = new LinkedHashMap<>();
    for (int input = 0; input < ports.size(); input++) {
      Setting choice = chosen.get(input);
      if (choice == null) {
        for (int field = 0; field < ports.get(input).type().size(); field++) {
          select(new Column(input, field), null, fields);
        }
      } else {
        for (Setting name : choice.isMapping() ? choice.entries() : choice.items()) {
          select(column(input, name), choice.isMapping() ? name.name() : null, fields);
        }
      }
    }
    return List.copyOf(fields.values());
  }

  private void select(Column column, @Nullable String newName, Map<String, Projected> fields) {
    Field wanted =
        (newName == null ? fieldOf(column) : FieldNames.renamed(fieldOf(column), newName))
            .withNullable(true);
    Field field = wanted;
    for (int suffix = 0; fields.containsKey(field.name()); suffix++) {
      field = wanted.named(wanted.name() + suffix, wanted.label() + suffix);
    }
    fields.put(field.name(), new Projected(field, positions(List.of(column))));
  }

  private int inputOf(Setting alias) {
    return aliases.indexOf(alias.oneOf(aliases, "input"));
  }

  private Field fieldOf(Column column) {
    return ports.get(column.input()).type().field(column.field());
  }

  private String nameOf(Column column) {
    return aliases.get(column.input()) + "." + fieldOf(column).name();
  }
}
