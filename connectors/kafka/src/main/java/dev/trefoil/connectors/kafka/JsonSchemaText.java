package dev.trefoil.connectors.kafka;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.List;
import java.util.Map;

/** Reads the JSON Schema that Beam YAML's Kafka reader takes in a text. */
final class JsonSchemaText {
  private static final Key TYPE = key("type");
  private static final Key PROPERTIES = key("properties");
  private static final Key REQUIRED = key("required");
  private static final Key ITEMS = key("items");
  private static final Key OTHERS = key("additionalProperties");
  private static final List<Key> KEYS =
      List.of(
          TYPE,
          PROPERTIES,
          REQUIRED,
          ITEMS,
          OTHERS,
          key("$schema"),
          key("$id"),
          key("title"),
          key("description"));
  private static final Map<String, Type> SIMPLE =
      Map.of(
          "string",
          Primitive.STRING,
          "integer",
          Primitive.LONG,
          "number",
          Primitive.NUMBER,
          "boolean",
          Primitive.BOOLEAN);

  private JsonSchemaText() {}

  private static Key key(String name) {
    return Key.optional(name, Shape.Simple.ANYTHING, "See JSON Schema.");
  }

  static RecordType read(ConfigValue text, String name) {
    if (typeOf(text.parsed(), name) instanceof RecordType record) {
      return record;
    }
    throw text.mistake("the schema must be that of an object with 'properties'", "");
  }

  private static Type typeOf(ConfigValue setting, String name) {
    Config schema = setting.section("a JSON Schema, as far as Trefoil supports it,", KEYS);
    String type =
        schema
            .require(TYPE)
            .oneOf(
                List.of("string", "integer", "number", "boolean", "array", "object"),
                "supported type");
    if (type.equals("array")) {
      return new ListType(typeOf(schema.require(ITEMS), name));
    }
    if (!type.equals("object")) {
      return requireNonNull(SIMPLE.get(type));
    }
    if (schema.get(PROPERTIES).isEmpty()) {
      return new MapType(Primitive.STRING, typeOf(schema.require(OTHERS), name));
    }
    schema
        .get(OTHERS)
        .filter(others -> !others.isScalar() || !others.flag())
        .ifPresent(
            others -> {
              throw others.keyMistake(
                  "Trefoil does not support 'additionalProperties' beside 'properties'",
                  "keys that the schema does not name are passed over");
            });
    List<String> names = schema.entries(PROPERTIES).stream().map(ConfigValue::name).toList();
    List<String> required =
        ConfigException.each(schema.items(REQUIRED), item -> item.oneOf(names, "property"));
    List<Field> fields =
        ConfigException.each(
            schema.entries(PROPERTIES),
            property ->
                FieldNames.field(property.name(), typeOf(property, property.name()))
                    .withNullable(!required.contains(property.name())));
    return new RecordType(name, fields);
  }
}
