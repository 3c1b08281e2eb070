package dev.trefoil.pipeline.steps.records;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.FormulaOperation;
import dev.trefoil.pipeline.steps.FormulaSink;
import dev.trefoil.pipeline.steps.Formulas;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Makes each field of its output from an expression.
 *
 * @param sources for each field, the position of the input's field that it passes on, or -1 for the
 *     next expression
 */
record MapToFields(Formulas formulas, List<Integer> sources) implements FormulaOperation {
  private static final int COMPUTED = -1;

  private static final Key FIELDS =
      Key.required(
          "fields",
          new Shape.Named(Shape.Simple.EXPRESSION),
          "The new fields, each with its expression.");
  private static final Key APPEND =
      Key.optional("append", Shape.Simple.FLAG, "With `true`, the input's fields come first.");
  private static final Key DROP =
      Key.optional("drop", Shape.Simple.TEXTS, "The input's fields that `append` leaves out.");

  static final StepType TYPE =
      new StepType(
          "MapToFields",
          StepType.Inputs.ONE,
          "Computes fields from expressions, in which the input's fields are variables.",
          List.of(
              FIELDS,
              APPEND,
              DROP,
              Formulas.LANGUAGE,
              VertexBuilder.ERROR_HANDLING,
              Key.lacking("dependencies", "list jars under 'libraries'")),
          MapToFields::build);

  private static Vertex build(StepSetup setup) {
    RecordType input = setup.input().type();
    List<Integer> sources = kept(setup.config(), input);
    List<Field> fields = new ArrayList<>(sources.stream().map(input::field).toList());
    List<Setting> entries =
        setup.config().get(DROP).isPresent()
            ? setup.config().entries(FIELDS)
            : setup.config().require(FIELDS).entries();
    List<Snippet> code = ConfigException.each(entries, Formulas::source);
    List<Integer> computed =
        IntStream.range(0, code.size())
            .filter(i -> passed(code.get(i), input) == COMPUTED)
            .boxed()
            .toList();
    Formulas formulas =
        Formulas.compileFields(
            setup,
            computed.stream().map(code::get).toList(),
            computed.stream().map(i -> fields.size() + i).toList());
    Iterator<Type> types = formulas.types().iterator();
    for (int i = 0; i < entries.size(); i++) {
      Setting entry = entries.get(i);
      int source = passed(code.get(i), input);
      Field field =
          source == COMPUTED
              ? FieldNames.field(entry.name(), storable(types.next(), entry))
              : FieldNames.renamed(input.field(source), entry.name());
      if (fields.stream().anyMatch(other -> other.name().equals(field.name()))) {
        throw entry.keyMistake(
            "the output already has a field '" + field.name() + "'",
            "to replace the input's, name it under 'drop' too");
      }
      fields.add(field);
      sources.add(source);
    }
    if (fields.isEmpty()) {
      throw setup.mistake("the output would have no field", "");
    }
    return setup
        .vertex(new MapToFields(formulas, sources))
        .giving(new RecordType(setup.step().name(), fields))
        .addGuarded();
  }

  private static List<Integer> kept(Section config, RecordType input) {
    List<Integer> kept = new ArrayList<>();
    if (config.flag(APPEND, false)) {
      IntStream.range(0, input.size()).forEach(kept::add);
      kept.removeAll(ConfigException.each(config.items(DROP), name -> name.fieldOf(input)));
    } else if (config.get(DROP).isPresent()) {
      throw config
          .require(DROP)
          .keyMistake("'drop' needs 'append: true'", "without it only the listed fields are kept");
    }
    return kept;
  }

  /** The position of the field that an expression merely names. */
  private static int passed(Snippet source, RecordType input) {
    String text = source.text().strip();
    return text.startsWith("$in.0.")
        ? input.indexOf(text.substring("$in.0.".length()))
        : Set.of("true", "false", "null").contains(text) ? COMPUTED : input.indexOf(text);
  }

  private static Type storable(Type type, Setting entry) {
    if (type == Pseudo.NULL) {
      return Primitive.VARIANT;
    }
    if (type instanceof ListType list) {
      return new ListType(storable(list.item(), entry));
    }
    if (type instanceof MapType map) {
      return new MapType(
          map.key() == Pseudo.NULL ? Primitive.STRING : map.key(), storable(map.value(), entry));
    }
    if (type instanceof Pseudo || type.holdsCode()) {
      throw entry.mistake(
          "a field cannot hold a value of type " + type,
          type instanceof StreamType ? "toList() makes a list of a stream" : "");
    }
    return type;
  }

  @Override
  public RecordSink open(StepRun run) {
    CtlRecord output = new CtlRecord(run.vertex.outputs().get(0).type());
    int[] from = sources.stream().mapToInt(Integer::intValue).toArray();
    FormulaSink sink =
        new FormulaSink(formulas, run) {
          @Override
          protected void handle(CtlRecord record) throws IOException {
            for (int i = 0, formula = 0; i < from.length; i++) {
              if (from[i] == COMPUTED) {
                evaluate(formula++, record);
              } else {
                output.copySlot(i, record, from[i]);
              }
            }
            run.emit(output);
          }
        };
    sink.storeResultsIn(output);
    return sink;
  }

  @Override
  public Optional<BitSet> fieldsRead(BitSet wanted) {
    BitSet read = formulas.code().inputFields();
    wanted.stream().map(sources::get).filter(source -> source != COMPUTED).forEach(read::set);
    return Optional.of(read);
  }
}
