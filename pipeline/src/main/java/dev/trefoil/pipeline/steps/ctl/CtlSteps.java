package dev.trefoil.pipeline.steps.ctl;

import static dev.trefoil.lang.analysis.Phase.Runs.FINALLY;
import static dev.trefoil.lang.analysis.Phase.Runs.PERHAPS;
import static dev.trefoil.lang.analysis.Phase.Runs.SURELY;
import static dev.trefoil.lang.types.Primitive.BOOLEAN;
import static dev.trefoil.lang.types.Primitive.INTEGER;
import static dev.trefoil.lang.types.Pseudo.VOID;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.analysis.Phase;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.ctl.ScriptSetup.Call;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The templates: which functions each step calls, and in what order. */
public final class CtlSteps implements StepFamily {
  static final RecordType NO_ACCUMULATOR = new RecordType("VoidMetadata", List.of());

  private static final Key STATE_KEY =
      Key.optional(
          "key",
          Shape.Simple.TEXTS,
          "With `state: per_key`, the fields whose values each have a state of their own.");
  private static final Key GROUP_KEY =
      Key.optional(
          "key",
          Shape.Simple.TEXTS,
          "The fields that make a group. Without it all records are one. The input need not be sorted.");
  private static final Key ACCUMULATOR =
      Key.optional(
          "accumulator",
          Shape.Simple.SCHEMA,
          "The record that each group's functions are given. Inline fields have the type `Accumulator`; without any it is `VoidMetadata`.");
  private static final Key COUNT =
      Key.required(
          "count",
          Shape.Simple.WHOLE_NUMBER,
          "How often `generate()` is called; -1 for until it returns `STOP`.");

  @Override
  public List<StepType> types() {
    return List.of(
        new StepType(
            "Map",
            StepType.Inputs.ONE,
            "Calls `integer transform()` for each record, which fills `$out` and returns `ALL`, `SKIP` or a port.",
            ScriptSetup.keysWith(STATE_KEY),
            CtlSteps::map,
            StepType.Trait.KEEPS_FIELDS),
        new StepType(
            "Normalize",
            StepType.Inputs.ONE,
            "Makes many records of one: calls `integer count()`, then `integer transform(integer)` that often, then `void clean()`.",
            ScriptSetup.keysWith(STATE_KEY),
            CtlSteps::normalize,
            StepType.Trait.KEEPS_FIELDS),
        new StepType(
            "Denormalize",
            StepType.Inputs.ONE,
            "Makes one record of a group: calls `integer append()` for each record, then `integer transform()` and `void clean()`.",
            ScriptSetup.keysWith(GROUP_KEY),
            CtlSteps::denormalize,
            StepType.Trait.KEEPS_FIELDS),
        new StepType(
            "Rollup",
            StepType.Inputs.ONE,
            "Makes any number of records of a group, with `initGroup`, `updateGroup`, `updateTransform`, `finishGroup` and `transform`.",
            ScriptSetup.keysWith(GROUP_KEY, ACCUMULATOR),
            CtlSteps::rollup,
            StepType.Trait.KEEPS_FIELDS),
        new StepType(
            "Generate",
            StepType.Inputs.NONE,
            "Makes records with `integer generate()`. A bad record's `element` is the number of its call.",
            ScriptSetup.keysWith(COUNT),
            CtlSteps::generate,
            StepType.Trait.SELF_CONTAINED));
  }

  private static Vertex map(StepSetup setup) {
    ScriptSetup code = new ScriptSetup(setup, List.of("transform"), Map.of());
    TemplateFunction transform = code.template.required(INTEGER, "transform");
    return perRecord(
        setup, code, List.of(new Call(transform, SURELY)), new RecordLogic.OneToOne(transform));
  }

  private static Vertex normalize(StepSetup setup) {
    ScriptSetup code = new ScriptSetup(setup, List.of("count", "transform", "clean"), Map.of());
    TemplateFunction count = code.template.required(INTEGER, "count");
    TemplateFunction transform = code.template.required(INTEGER, "transform", INTEGER);
    TemplateFunction clean = code.template.optional(VOID, "clean");
    return perRecord(
        setup,
        code,
        List.of(new Call(count, SURELY), new Call(transform, PERHAPS), new Call(clean, FINALLY)),
        new RecordLogic.OneToMany(count, transform, clean));
  }

  private static Vertex perRecord(
      StepSetup setup, ScriptSetup code, List<Call> calls, RecordLogic logic) {
    StepScript script = code.script(List.of(calls));
    Optional<Setting> named = setup.config().get(STATE_KEY);
    if (named.isPresent() != code.isPerKey()) {
      throw named.isPresent()
          ? named
              .get()
              .keyMistake(
                  "here 'key' needs 'state: per_key'",
                  "to group records, use Denormalize or Rollup")
          : setup
              .config()
              .missing("the key 'key'", "'state: per_key' keeps a state for each of its values");
    }
    if (named.isEmpty()) {
      return code.vertex(new EachRecord(script, logic)).addGuarded();
    }
    KeyEncoder key = KeyEncoder.of(setup.input(), setup.positions(STATE_KEY));
    return code.vertex(new EachKey(script, logic, key))
        .from(MergeSessions.before(setup, key))
        .addGuarded();
  }

  private static Vertex denormalize(StepSetup setup) {
    ScriptSetup code = new ScriptSetup(setup, List.of("append", "transform", "clean"), Map.of());
    TemplateFunction append = code.template.required(INTEGER, "append");
    TemplateFunction transform = code.template.required(INTEGER, "transform");
    TemplateFunction clean = code.template.optional(VOID, "clean");
    return grouped(
        setup,
        code,
        new GroupLogic.ManyToOne(append, transform, clean),
        last ->
            List.of(new Call(append, SURELY), new Call(transform, last), new Call(clean, FINALLY)));
  }

  private static Vertex rollup(StepSetup setup) {
    RecordType group =
        setup.schema(ACCUMULATOR, "Accumulator").map(Schema::type).orElse(NO_ACCUMULATOR);
    ScriptSetup code =
        new ScriptSetup(
            setup,
            List.of("initGroup", "updateGroup", "updateTransform", "finishGroup", "transform"),
            Map.of(group.name(), group));
    GroupLogic.ManyToMany logic =
        new GroupLogic.ManyToMany(
            group,
            code.template.required(VOID, "initGroup", group),
            code.template.required(BOOLEAN, "updateGroup", group),
            code.template.required(INTEGER, "updateTransform", INTEGER, group),
            code.template.required(BOOLEAN, "finishGroup", group),
            code.template.required(INTEGER, "transform", INTEGER, group));
    return grouped(
        setup,
        code,
        logic,
        last ->
            List.of(
                new Call(logic.initGroup(), SURELY),
                new Call(logic.updateGroup(), SURELY),
                new Call(logic.updateTransform(), PERHAPS),
                new Call(logic.finishGroup(), last),
                new Call(logic.transform(), PERHAPS)));
  }

  /**
   * Builds a step that works on groups. Without error handling a failure ends the run, so the
   * function that ends a group always runs before the next group, and may reset globals as {@code
   * clean()} does.
   */
  private static Vertex grouped(
      StepSetup setup, ScriptSetup code, GroupLogic logic, Function<Phase.Runs, List<Call>> calls) {
    StepScript script =
        code.script(
            (code.keepsBadRecords() ? Stream.of(SURELY) : Stream.of(SURELY, FINALLY))
                .map(calls)
                .toList());
    KeyEncoder key = KeyEncoder.of(setup.input(), setup.positions(GROUP_KEY));
    Port input = MergeSessions.before(setup, key).get(0);
    boolean inOrder = script.state() != null && !key.isConstant();
    return code.vertex(
            new EachGroup(script, logic, input.type(), inOrder ? null : key, code.isPerKey()))
        .from(List.of(inOrder ? FirstSeen.apply(setup, input, key) : input))
        .addGuarded();
  }

  private static Vertex generate(StepSetup setup) {
    ScriptSetup code = new ScriptSetup(setup, List.of("generate"), Map.of());
    TemplateFunction generate = code.template.required(INTEGER, "generate");
    StepScript script = code.script(List.of(List.of(new Call(generate, SURELY))));
    if (code.isPerKey()) {
      throw setup.mistake("Generate has no input, and so no keys for 'state: per_key'", "");
    }
    return code.vertex(
            new Generate(script, generate, setup.config().require(COUNT).whole(-1, 1L << 50)))
        .addGuarded(Primitive.LONG);
  }
}
