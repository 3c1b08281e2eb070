package dev.trefoil.pipeline.schema;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.cells.Cells;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.check.HostVariable;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.format.DatePatternLint;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.pipeline.config.CodeObserver;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.yaml.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The schemas of one pipeline file: the named ones, and those that are written inline. */
public final class Schemas {
  private static final Key TYPE =
      Key.required(
          "type",
          Shape.Simple.SCHEMA,
          "A CTL type, such as `string`, `decimal(12,2)` or `list[long]`; or a schema, for a nested record.");
  private static final Key FORMAT =
      Key.optional("format", Shape.Simple.TEXT, "The pattern of a date or a number in files.");
  private static final Key LOCALE =
      Key.optional(
          "locale",
          Shape.Simple.TEXT,
          "The locale of a date or a number in files, such as `de.DE`.");
  private static final Key TIME_ZONE =
      Key.optional("time_zone", Shape.Simple.TEXT, "The time zone of a date in files.");
  private static final Key TWO_DIGIT_YEAR_START =
      Key.optional(
          "two_digit_year_start",
          Shape.Simple.WHOLE_NUMBER,
          "The first of the hundred years that `yy` can mean. By default they start 80 years before the run.");
  private static final Key NULL_VALUES =
      Key.optional(
          "null_values",
          Shape.Simple.TEXTS,
          "The spellings of null in this field, in place of the reader's `null_values`.");
  private static final Key LABEL =
      Key.optional("label", Shape.Simple.TEXT, "The field's name in files.");
  private static final Key DEFAULT =
      Key.optional(
          "default",
          Shape.Simple.ANYTHING,
          "The value of an empty cell, and of a field that code does not assign.");
  private static final Key NULLABLE =
      Key.optional(
          "nullable",
          Shape.Simple.FLAG,
          "With `false`, a record in which the field is null is a bad record.");
  private static final Key CHECK =
      Key.optional(
          "check",
          Shape.Simple.CODE,
          "A CTL condition on `value`. A record that fails it is a bad record; null is not checked.");

  /** The keys of a field that is more than a type. */
  public static final List<Key> FIELD_KEYS =
      List.of(
          TYPE,
          FORMAT,
          LOCALE,
          TIME_ZONE,
          TWO_DIGIT_YEAR_START,
          NULL_VALUES,
          LABEL,
          DEFAULT,
          NULLABLE,
          CHECK);

  private final CompileEnvironment environment;
  private final FormatChecker formats;
  private final Map<String, Setting> declared = new LinkedHashMap<>();
  private final Map<String, Optional<Schema>> resolved = new LinkedHashMap<>();
  private final Set<String> resolving = new HashSet<>();

  public Schemas(List<Setting> declarations, CompileEnvironment environment) {
    this.environment = environment;
    formats = new FormatChecker(environment.settings());
    declarations.forEach(declaration -> declared.put(declaration.name(), declaration));
    declarations.forEach(
        declaration -> ConfigException.attempt(() -> named(declaration.name(), declaration)));
  }

  public FormatChecker formats() {
    return formats;
  }

  Set<String> names() {
    return declared.keySet();
  }

  /** The named types, for CTL. With a broken one among them, code would only repeat its mistake. */
  public Map<String, RecordType> types() {
    Map<String, RecordType> types = new LinkedHashMap<>();
    resolved.forEach(
        (name, schema) -> types.put(name, schema.orElseThrow(ConfigException::new).type()));
    return types;
  }

  /** A schema's name, or its fields. An inline schema takes the name that is given. */
  public Schema read(Setting setting, String inlineName) {
    if (!setting.isScalar()) {
      return inline(setting, inlineName);
    }
    return named(setting.oneOf(names(), "schema"), setting);
  }

  /** The named schema that a type is from, with its checks; or else the bare type. */
  public Schema describing(RecordType type) {
    return resolved.values().stream()
        .flatMap(Optional::stream)
        .filter(schema -> schema.type().name().equals(type.name()) && schema.type().equals(type))
        .findFirst()
        .orElseGet(() -> Schema.of(type));
  }

  Schema named(String name, Setting use) {
    if (!resolved.containsKey(name)) {
      Setting declaration = requireNonNull(declared.get(name));
      if (!resolving.add(name)) {
        throw use.mistake(
            "the schema '" + name + "' would contain itself", "a variant can hold a tree");
      }
      resolved.put(name, ConfigException.attempt(() -> declaration(declaration)));
    }
    return requireNonNull(resolved.get(name)).orElseThrow(ConfigException::new);
  }

  private Schema declaration(Setting declaration) {
    String name = declaration.name();
    if (!Keywords.isName(name) || Keywords.isReserved(name) || Primitive.named(name).isPresent()) {
      throw declaration.keyMistake(
          "'" + name + "' cannot name a schema", "a schema's name is also a type in CTL");
    }
    return inline(declaration, name);
  }

  private Schema inline(Setting setting, String name) {
    if (setting.node() instanceof Node.Sequence) {
      throw setting.keyMistake(
          "a schema is not a list", "write name: type for each field, without '- '");
    }
    List<Setting> entries = setting.entries();
    Optional<Setting> foreign =
        entries.stream()
            .filter(entry -> entry.name().equals("type") && entry.span().text().equals("object"))
            .findFirst();
    if (foreign.isPresent() && !names().contains("object")) {
      throw foreign
          .get()
          .mistake(
              "this is a JSON Schema, but here a schema lists its fields",
              "write name: type for each field");
    }
    if (entries.isEmpty()) {
      throw setting.keyMistake("a schema needs at least one field", "write name: type");
    }
    List<Schema.Check> checks = new ArrayList<>();
    List<Field> fields =
        ConfigException.each(
            IntStream.range(0, entries.size()).boxed().toList(),
            i -> field(entries.get(i), i, checks));
    Map<String, String> spellings = new HashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      String earlier = spellings.putIfAbsent(fields.get(i).name(), entries.get(i).name());
      if (earlier != null) {
        throw entries
            .get(i)
            .keyMistake(
                "in CTL, this field and '" + earlier + "' would both be " + fields.get(i).name(),
                "rename one, and give it a 'label'");
      }
    }
    return new Schema(new RecordType(name, fields), checks);
  }

  private Field field(Setting setting, int position, List<Schema.Check> checks) {
    Field blank = FieldNames.field(setting.name(), Primitive.STRING);
    Section details =
        new Section(
            "a field",
            setting.key().span(),
            setting.isScalar() ? List.of() : setting.entries(),
            FIELD_KEYS,
            setting.loading());
    Setting typeSetting = setting.isScalar() ? setting : details.require(TYPE);
    FieldType type =
        typeSetting.isMapping()
            ? nested(typeSetting, blank.name())
            : FieldType.read(typeSetting, this);
    Field field =
        new Field(
            blank.name(),
            type.type(),
            type.digits(),
            details.flag(NULLABLE, true),
            details.get(LABEL).map(Setting::text).orElse(blank.label()),
            format(details),
            null);
    String problem = Cells.checkFormat(field, environment.settings());
    if (problem != null) {
      throw setting.keyMistake(problem, "");
    }
    String dates = field.datePattern();
    if (field.format().twoDigitYearStart() != null
        && (dates == null || !DatePatternLint.mayReadTwoDigitYear(dates))) {
      throw details
          .require(TWO_DIGIT_YEAR_START)
          .keyMistake("two_digit_year_start is for a date with yy in its format", "");
    }
    if (type.schema() != null && !type.schema().checks().isEmpty()) {
      checks.add(new Schema.Nested(position, type.schema()));
    }
    details.get(CHECK).ifPresent(check -> checks.add(condition(check, field, position)));
    return details.get(DEFAULT).map(value -> withDefault(field, value)).orElse(field);
  }

  private TextFormat format(Section details) {
    TextFormat format =
        new TextFormat(
            text(details, FORMAT),
            text(details, LOCALE),
            text(details, TIME_ZONE),
            details
                .get(TWO_DIGIT_YEAR_START)
                .map(year -> (int) year.whole(1100, 9900))
                .orElse(null),
            details.mentions(NULL_VALUES.name()) ? nullValues(details) : null);
    details.get(FORMAT).ifPresent(pattern -> formats.declare(format, pattern.span()));
    return format;
  }

  /** Unlike a cell, a JSON string is not null for being empty, so "" counts as a spelling. */
  private static List<String> nullValues(Section details) {
    boolean emptyText =
        details.get(NULL_VALUES).stream()
            .flatMap(value -> value.items().stream())
            .anyMatch(item -> item.node() instanceof Node.Scalar text && text.text().isEmpty());
    return Stream.concat(
            details.spelled(NULL_VALUES).stream(), Stream.of("").filter(text -> emptyText))
        .toList();
  }

  private FieldType nested(Setting fields, String name) {
    Schema schema = inline(fields, name);
    return new FieldType(schema.type(), null, schema);
  }

  private Field withDefault(Field field, Setting value) {
    if (field.type().isMutable()) {
      throw value.keyMistake("a field of type " + field.type() + " cannot have a default", "");
    }
    return field.withDefault(new InlineValues(environment.settings()).read(value, field));
  }

  private Schema.Check condition(Setting check, Field field, int position) {
    CtlCompiler.Formula formula =
        new CtlCompiler.Formula(
            check.code(), List.of(new HostVariable("value", field.type())), true);
    check
        .loading()
        .observer()
        .found(new CodeObserver.Site(formula.source(), environment, true, formula.inputs()));
    Checked<Compiled> checked =
        new CtlCompiler(environment).formulas(List.of(formula), check.span());
    Compiled compiled =
        check.loading().diagnostics().absorb(checked).orElseThrow(ConfigException::new);
    return new Schema.Condition(position, compiled.executable(), check.code().text().strip());
  }

  private static @Nullable String text(Section section, Key key) {
    return section.get(key).map(Setting::text).orElse(null);
  }
}
