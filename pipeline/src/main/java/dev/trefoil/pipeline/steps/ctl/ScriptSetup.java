package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.analysis.Phase;
import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.LookupSchema;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.CodeObserver;
import dev.trefoil.pipeline.config.LoadContext;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.steps.Formulas;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Reads the keys that all steps with a script share, and compiles the script. */
final class ScriptSetup {
  private static final String PER_KEY = "per_key";
  private static final List<String> STATES = List.of(PER_KEY, "per_worker");

  private static final Key CODE = Key.optional("code", Shape.Simple.CODE, "The CTL code.");
  private static final Key FILE =
      Key.optional(
          "file", Shape.Simple.TEXT, "The path of a file with the CTL code, instead of `code`.");
  private static final Key OUTPUT =
      Key.optional(
          "output", Shape.Simple.SCHEMA, "The fields of `$out.0`; by default the input's.");
  private static final Key OUTPUTS =
      Key.optional(
          "outputs",
          new Shape.Named(Shape.Simple.SCHEMA),
          "Several outputs by name, which are `$out.0`, `$out.1` and so on.");
  private static final Key TABLE =
      Key.required("input", Shape.Simple.TEXT, "The step whose records fill the table.");
  private static final Key TABLE_KEY =
      Key.required("key", Shape.Simple.TEXTS, "The fields by which records are looked up.");
  private static final Key LOOKUPS =
      Key.optional(
          "lookups",
          new Shape.Named(new Shape.Keys(List.of(TABLE, TABLE_KEY))),
          "The tables for `lookup(Name)`. Each is held in memory.");
  private static final Key START =
      Key.optional("start", Shape.Simple.WHOLE_NUMBER, "The first value; 1 by default.");
  private static final Key STEP =
      Key.optional("step", Shape.Simple.WHOLE_NUMBER, "What is added each time; 1 by default.");
  private static final Key SEQUENCES =
      Key.optional(
          "sequences",
          new Shape.Named(new Shape.Keys(List.of(START, STEP))),
          "The counters for `sequence(Name)`. Each run starts them afresh.");
  private static final Key STATE =
      Key.optional(
          "state",
          new Shape.Choice(STATES),
          "Lets code that carries state run in parallel: `per_key` starts afresh for each `key`, and `per_worker` promises that the state is only a cache.");

  final Template template;
  private final StepSetup setup;
  private final Compiled compiled;
  private final int errorsBefore;
  private final Map<String, Schema> outputs = new LinkedHashMap<>();
  private final Map<String, LookupSchema> lookups = new LinkedHashMap<>();
  private final List<Port> tables = new ArrayList<>();
  private final Map<String, StepScript.Counter> sequences = new LinkedHashMap<>();

  /** A function of the template, and whether it is sure to have run before the later ones. */
  record Call(TemplateFunction function, Phase.Runs runs) {}

  /** Takes the names of the template's own functions, and any record types that only it has. */
  ScriptSetup(StepSetup setup, List<String> functions, Map<String, RecordType> ownTypes) {
    this.setup = setup;
    this.errorsBefore = setup.diagnostics().errorCount();
    ConfigException.each(
        List.<Runnable>of(this::readOutputs, this::readLookups, this::readSequences),
        part -> {
          part.run();
          return part;
        });
    Map<String, RecordType> types = new LinkedHashMap<>(ownTypes);
    types.putAll(setup.environment().records());
    CompileEnvironment environment =
        setup
            .environment()
            .withRecords(types)
            .withLookups(lookups)
            .withSequences(sequences.keySet())
            .withPorts(
                setup.inputs().values().stream().map(Port::type).toList(),
                outputs.values().stream().map(Schema::type).toList());
    Snippet source = source(setup.config());
    LoadContext loading = setup.config().loading();
    loading.requireValues(source.text());
    loading.observer().found(new CodeObserver.Site(source, environment, false, List.of()));
    this.compiled =
        setup
            .diagnostics()
            .absorb(new CtlCompiler(environment).script(source, Template.entries(functions)))
            .orElseThrow(ConfigException::new);
    this.template =
        new Template(
            setup,
            compiled,
            setup
                .config()
                .get(CODE)
                .map(code -> code.key().span())
                .orElseGet(() -> setup.config().require(FILE).span()));
  }

  static List<Key> keysWith(Key... own) {
    return Stream.of(
            List.of(CODE, FILE, OUTPUT, OUTPUTS),
            List.of(own),
            List.of(LOOKUPS, SEQUENCES, STATE, Formulas.LANGUAGE, VertexBuilder.ERROR_HANDLING))
        .flatMap(List::stream)
        .toList();
  }

  private static Snippet source(Section config) {
    Formulas.checkLanguage(config);
    config.exclusive(CODE, FILE);
    if (config.get(CODE).isPresent()) {
      return config.require(CODE).code();
    }
    Setting file =
        config
            .get(FILE)
            .orElseThrow(() -> config.missing("the key 'code' or 'file'", "either gives its CTL"));
    try {
      return Snippet.of(file.loading().observer().read(file.codePath()));
    } catch (IOException e) {
      throw file.mistake(String.valueOf(e.getMessage()), "a path is relative to the pipeline file");
    }
  }

  private void readOutputs() {
    setup.config().exclusive(OUTPUT, OUTPUTS);
    setup
        .config()
        .entries(OUTPUTS)
        .forEach(
            entry ->
                outputs.put(entry.name(), setup.pipeline().schemas().read(entry, entry.name())));
    if (outputs.isEmpty()) {
      outputs.put(
          StepSetup.OUTPUT,
          setup
              .schema(OUTPUT, setup.step().name())
              .orElseGet(
                  () ->
                      setup.inputs().isEmpty()
                          ? setup.pipeline().schemas().read(setup.config().require(OUTPUT), "")
                          : setup.pipeline().schemas().describing(setup.input().type())));
    }
  }

  private void readLookups() {
    for (Setting entry : setup.config().entries(LOOKUPS)) {
      Section section = entry.section("a lookup", List.of(TABLE, TABLE_KEY));
      Port table = setup.references().apply(section.require(TABLE));
      List<String> key =
          ConfigException.each(
              section.require(TABLE_KEY).items(),
              name ->
                  table.type().field(name.fieldOf(table.type(), name.text(), "the table")).name());
      if (key.isEmpty()) {
        throw section.require(TABLE_KEY).mistake("'key' must name at least one field", "");
      }
      lookups.put(entry.name(), new LookupSchema(table.type(), key));
      tables.add(table);
    }
  }

  private void readSequences() {
    for (Setting entry : setup.config().entries(SEQUENCES)) {
      Section section = entry.section("a sequence", List.of(START, STEP));
      ToLongFunction<Key> number =
          key ->
              section.get(key).map(value -> value.whole(Long.MIN_VALUE, Long.MAX_VALUE)).orElse(1L);
      sequences.put(
          entry.name(),
          new StepScript.Counter(number.applyAsLong(START), number.applyAsLong(STEP)));
    }
    if (!sequences.isEmpty() && setup.config().get(STATE).isPresent()) {
      throw setup
          .config()
          .require(STATE)
          .keyMistake(
              "with 'state', a sequence would give the same numbers several times",
              "draw from it in a step of its own");
    }
  }

  boolean isPerKey() {
    return setup
        .config()
        .get(STATE)
        .filter(state -> state.oneOf(STATES, "kind of state").equals(PER_KEY))
        .isPresent();
  }

  boolean keepsBadRecords() {
    return setup.config().get(VertexBuilder.ERROR_HANDLING).isPresent();
  }

  /**
   * Compiles the step's script.
   *
   * @param callOrders the ways to describe in which order the template calls its functions. The
   *     script may run in parallel if any one of them proves that it keeps no state.
   */
  StepScript script(List<List<Call>> callOrders) {
    TemplateFunction init = template.init();
    TemplateFunction before = template.optional(Pseudo.VOID, "preExecute");
    TemplateFunction after = template.optional(Pseudo.VOID, "postExecute");
    TemplateFunction message = template.optional(Primitive.STRING, "getMessage");
    if (setup.diagnostics().errorCount() > errorsBefore) {
      throw new ConfigException();
    }
    List<Optional<Reason>> reasons =
        callOrders.stream()
            .map(
                calls ->
                    compiled
                        .effects()
                        .stateInPhases(
                            template.signatures(init.id(), before.id()),
                            phases(calls),
                            template.signatures(after.id())))
            .toList();
    boolean parallel =
        isPerKey()
            || setup.config().get(STATE).isPresent()
            || reasons.stream().anyMatch(Optional::isEmpty);
    return new StepScript(
        compiled.executable(),
        init,
        before,
        after,
        message,
        compiled.effects().changesInput(),
        List.copyOf(outputs.values()),
        lookups,
        sequences,
        parallel ? null : reasons.get(0).orElseThrow());
  }

  private List<Phase> phases(List<Call> calls) {
    return calls.stream()
        .filter(call -> call.function().isDefined())
        .map(
            call ->
                new Phase(
                    template.signatures(call.function().id()).get(0),
                    template.signatures(call.function().onError()),
                    call.runs()))
        .toList();
  }

  VertexBuilder vertex(Operation operation) {
    VertexBuilder vertex = setup.vertex(operation).holding(tables);
    outputs.forEach((name, schema) -> vertex.giving(name, schema.type()));
    return vertex;
  }
}
