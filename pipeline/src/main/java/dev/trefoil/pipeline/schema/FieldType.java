package dev.trefoil.pipeline.schema;

import static java.util.Objects.requireNonNullElse;

import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.config.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A field's type as a schema spells it.
 *
 * @param digits the size of the decimals in it
 * @param schema the schema of the records in it
 */
record FieldType(Type type, @Nullable Digits digits, @Nullable Schema schema) {
  private static final int MAX_LENGTH = 2000;
  private static final int MAX_PRECISION = 1000;
  private static final Pattern DECIMAL = Pattern.compile("decimal\\((\\d{1,4})(?:,(\\d{1,4}))?\\)");
  private static final Pattern LIST = Pattern.compile("list\\[(.+)]|(.+)\\[]");
  private static final Pattern MAP = Pattern.compile("map\\[(\\w+),(.+)]");
  private static final Map<String, String> FOREIGN_NAMES =
      Map.of(
          "int",
          "integer",
          "str",
          "string",
          "text",
          "string",
          "varchar",
          "string",
          "bool",
          "boolean",
          "float",
          "number",
          "bigint",
          "long",
          "timestamp",
          "date",
          "datetime",
          "date",
          "bytes",
          "byte");

  static FieldType read(Setting setting, Schemas schemas) {
    String text = setting.text().replaceAll("\\s", "");
    if (text.length() > MAX_LENGTH) {
      throw setting.mistake("this type is nested too deeply", "");
    }
    return parse(text, setting, schemas);
  }

  private static FieldType parse(String text, Setting setting, Schemas schemas) {
    Matcher decimal = DECIMAL.matcher(text);
    if (decimal.matches()) {
      Digits digits =
          new Digits(
              Integer.parseInt(decimal.group(1)),
              Integer.parseInt(requireNonNullElse(decimal.group(2), "0")));
      if (digits.precision() < Math.max(1, digits.scale()) || digits.precision() > MAX_PRECISION) {
        throw setting.mistake(
            "a decimal has 1 to " + MAX_PRECISION + " digits, including those after the point",
            "decimal(12,2) has ten before it and two after");
      }
      return new FieldType(Primitive.DECIMAL, digits, null);
    }
    Matcher list = LIST.matcher(text);
    if (list.matches()) {
      FieldType item = parse(requireNonNullElse(list.group(1), list.group(2)), setting, schemas);
      return new FieldType(new ListType(item.type), item.digits, item.schema);
    }
    Matcher map = MAP.matcher(text);
    if (map.matches()) {
      Type key = parse(map.group(1), setting, schemas).type;
      if (!key.isOrdered()) {
        throw setting.mistake(
            "the key of a map cannot be of type " + key,
            "keys are strings, numbers, booleans or dates");
      }
      FieldType value = parse(map.group(2), setting, schemas);
      return new FieldType(new MapType(key, value.type), value.digits, value.schema);
    }
    return named(text, setting, schemas);
  }

  private static FieldType named(String name, Setting setting, Schemas schemas) {
    Optional<Primitive> primitive = Primitive.named(name);
    if (primitive.isPresent()) {
      return new FieldType(primitive.get(), null, null);
    }
    if (schemas.names().contains(name)) {
      Schema schema = schemas.named(name, setting);
      return new FieldType(schema.type(), null, schema);
    }
    List<String> known =
        Stream.concat(
                Arrays.stream(Primitive.values()).map(Type::toString), schemas.names().stream())
            .toList();
    String hint =
        name.equals("list") || name.equals("map")
            ? "write list[T] or map[K, V]"
            : Suggestions.closestOrAll(
                FOREIGN_NAMES.getOrDefault(name.toLowerCase(Locale.ROOT), name), known);
    throw setting.mistake("there is no type '" + name + "'", hint);
  }
}
