package dev.trefoil.pipeline.load;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.time.WindowInto;
import dev.trefoil.pipeline.steps.validation.ValidateWithSchema;
import dev.trefoil.pipeline.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One entry of a list of transforms, as it is written: a step, or a composite or chain of further
 * entries.
 */
public final class Transform {
  static final String CHAIN = "chain";
  static final String COMPOSITE = "composite";

  /** The types that hold further steps. */
  public static final List<String> NESTING_TYPES = List.of(CHAIN, COMPOSITE);

  private static final Shape REFERENCES =
      new Shape.Either(Shape.Simple.TEXTS, new Shape.Named(Shape.Simple.TEXTS));
  private static final Shape LIST = new Shape.ListOf(Shape.Simple.TRANSFORM);

  public static final Key TYPE =
      Key.required("type", Shape.Simple.TEXT, "The kind of step, or `chain` or `composite`.");
  static final Key NAME =
      Key.optional(
          "name",
          Shape.Simple.TEXT,
          "What inputs, messages and the summary call it; by default its type.");
  public static final Key INPUT =
      Key.optional(
          "input",
          REFERENCES,
          "A step, `Step.output`, a list of these to flatten, or aliases for them. In a chain it is the step before.");
  public static final Key CONFIG =
      Key.optional("config", Shape.Simple.ANYTHING, "The settings of its kind of step.");
  public static final Key TRANSFORMS = Key.required("transforms", LIST, "The steps.");
  public static final Key SOURCE =
      Key.optional("source", Shape.Simple.TRANSFORM, "A step that comes before `transforms`.");
  public static final Key SINK =
      Key.optional("sink", Shape.Simple.TRANSFORM, "A step that comes after `transforms`.");
  static final Key EXTRA =
      Key.optional(
          "extra_transforms",
          LIST,
          "Steps beside a chain, each with an `input`, such as a writer of bad records.");
  static final Key OUTPUT =
      Key.optional("output", REFERENCES, "The step whose records it offers, or names for several.");

  private static final Key HINTS =
      Key.lacking("resource_hints", "give the runner its resources under 'options'");

  /** The keys of a step. */
  public static final List<Key> STEP_KEYS =
      List.of(TYPE, NAME, INPUT, CONFIG, WindowInto.WINDOWING, HINTS);

  /** The keys of a chain or a composite. */
  public static final List<Key> NESTING_KEYS =
      List.of(
          TYPE,
          NAME,
          INPUT,
          SOURCE,
          TRANSFORMS,
          SINK,
          EXTRA,
          OUTPUT,
          WindowInto.WINDOWING,
          HINTS,
          Key.lacking("providers", PipelineFile.INSTEAD_OF_PROVIDERS));

  final Setting whole;
  final String type;
  final Span span;

  /** What references call it. */
  final String name;

  final boolean isNamed;
  private final List<Setting> entries;

  Transform(Setting whole) {
    this.whole = whole;
    this.entries =
        whole.node() instanceof Node.Sequence
            ? List.of(whole.under(TRANSFORMS.name()))
            : respelled(entriesOf(whole));
    Optional<Setting> given = entry(TYPE);
    if (given.isEmpty()
        && Stream.of(TRANSFORMS, SOURCE, SINK).allMatch(key -> entry(key).isEmpty())) {
      throw new Section(
              "a step",
              whole.start(),
              entries,
              Stream.concat(STEP_KEYS.stream(), Stream.of(TRANSFORMS)).toList(),
              whole.loading())
          .missing("the key 'type'", "as in type: ReadFromCsv");
    }
    this.type = given.map(Setting::text).orElse(COMPOSITE);
    this.span = given.map(Setting::span).orElse(whole.start());
    this.isNamed = entry(NAME).isPresent();
    this.name = entry(NAME).map(Setting::text).orElse(type);
  }

  private static List<Setting> entriesOf(Setting whole) {
    if (!whole.isMapping()) {
      throw whole.mistake(
          "a step is keys with values",
          whole.isScalar() && whole.span().text().matches("\\w+")
              ? "write type: " + whole.span().text()
              : "write type: and the kind of step");
    }
    return whole.entries();
  }

  private static List<Setting> respelled(List<Setting> entries) {
    Optional<String> type =
        entries.stream()
            .filter(entry -> entry.name().equals(TYPE.name()) && entry.isScalar())
            .map(Setting::text)
            .findFirst();
    boolean nests =
        type.map(NESTING_TYPES::contains)
            .orElseGet(
                () -> entries.stream().noneMatch(entry -> entry.name().equals(CONFIG.name())));
    return Section.respelled(
        nests ? "a " + type.orElse("step") : "a step", entries, nests ? NESTING_KEYS : STEP_KEYS);
  }

  /** The keys of a step's {@code config}: those of its type, and the one that all types have. */
  public static List<Key> configKeys(StepType type) {
    return Stream.concat(type.keys().stream(), Stream.of(ValidateWithSchema.OUTPUT_SCHEMA))
        .toList();
  }

  boolean nests() {
    return type.equals(CHAIN) || type.equals(COMPOSITE);
  }

  Optional<Setting> entry(Key key) {
    return entries.stream()
        .filter(entry -> entry.name().equals(key.name()) && !entry.node().isNull())
        .findFirst();
  }

  /** Whether one of its own keys stands under {@code config} instead. */
  boolean hasMisplaced(Key key) {
    return entry(CONFIG).filter(Setting::isMapping).stream()
        .flatMap(config -> config.entries().stream())
        .anyMatch(entry -> entry.name().equals(key.name()));
  }

  /** Reports the keys that it cannot have. */
  Section checkNesting() {
    return new Section("a " + type, span, entries, NESTING_KEYS, whole.loading());
  }

  /** Reports unknown keys, and those that stand on the wrong side of {@code config}. */
  Section config(StepType kind) {
    Predicate<Setting> isOwn =
        entry -> STEP_KEYS.stream().anyMatch(key -> key.name().equals(entry.name()));
    Predicate<Setting> isConfig =
        entry -> configKeys(kind).stream().anyMatch(key -> key.name().equals(entry.name()));
    List<Setting> inside = entry(CONFIG).map(Setting::entries).orElse(List.of());
    boolean isSound = true;
    List<Setting> outer = new ArrayList<>(entries);
    List<Setting> inner = new ArrayList<>(inside);
    List<Setting> outside =
        entries.stream()
            .filter(isConfig)
            .filter(entry -> !entry.name().equals(TYPE.name()))
            .toList();
    outer.removeAll(outside);
    inner.addAll(outside);
    List<Setting> misplaced = outside.stream().filter(isOwn.negate()).toList();
    if (!misplaced.isEmpty()) {
      boolean one = misplaced.size() == 1;
      whole
          .loading()
          .diagnostics()
          .error(
              misplaced.get(0).key().span(),
              misplaced.stream().map(Setting::name).collect(Collectors.joining("', '", "'", "'"))
                  + (one ? " belongs" : " belong")
                  + " under 'config'",
              "indent " + (one ? "it" : "them") + " below config:");
    }
    for (Setting entry : inside.stream().filter(isOwn.and(isConfig.negate())).toList()) {
      whole
          .loading()
          .diagnostics()
          .error(
              entry.key().span(),
              "'" + entry.name() + "' does not belong under 'config'",
              "put it beside type:");
      inner.remove(entry);
      isSound = false;
    }
    boolean stray = new Section("a step", span, outer, STEP_KEYS, whole.loading()).hasStrayKey();
    Section config = new Section(kind.name(), span, inner, configKeys(kind), whole.loading());
    // A misspelled key stops the step here, or all that depends on the key would be errors too.
    if (stray || !isSound || config.hasStrayKey()) {
      throw new ConfigException();
    }
    return config;
  }
}
