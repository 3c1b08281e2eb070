package dev.trefoil.beam.rows;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.lang.types.Type;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.schemas.Schema.FieldType;
import org.apache.beam.sdk.schemas.logicaltypes.PassThroughLogicalType;

/**
 * Maps record types to Beam's schemas and back. A type whose values would change on the way is
 * refused, with an {@link IllegalArgumentException} whose message is for users.
 */
public final class RowTypes {
  private static final TextFormat DAY = new TextFormat("yyyy-MM-dd", null, "UTC");

  private RowTypes() {}

  /** A schema with the names that the fields have in CTL. */
  public static Schema schemaOf(RecordType type) {
    return schemaOf(type, Field::name);
  }

  /** A schema in which a name that CTL had to respell, such as {@code Order ID}, is restored. */
  public static Schema spelledSchemaOf(RecordType type) {
    return schemaOf(
        type,
        field ->
            FieldNames.renamed(field, field.label()).name().equals(field.name())
                ? field.label()
                : field.name());
  }

  private static Schema schemaOf(RecordType type, Function<Field, String> naming) {
    Schema.Builder schema = Schema.builder();
    for (Field field : type.fields()) {
      schema.addField(
          naming.apply(field),
          beamType(field.type(), field.name(), naming).withNullable(field.nullable()));
    }
    return schema.build();
  }

  private static FieldType beamType(Type type, String field, Function<Field, String> naming) {
    if (type instanceof RecordType record) {
      return FieldType.row(schemaOf(record, naming));
    }
    if (type instanceof ListType list) {
      return FieldType.array(beamType(list.item(), field, naming).withNullable(true));
    }
    if (type instanceof MapType map) {
      return FieldType.map(
          beamType(map.key(), field, naming),
          beamType(map.value(), field, naming).withNullable(true));
    }
    return switch (type instanceof Primitive primitive ? primitive : Primitive.VARIANT) {
      case STRING -> FieldType.STRING;
      case INTEGER -> FieldType.INT32;
      case LONG -> FieldType.INT64;
      case NUMBER -> FieldType.DOUBLE;
      case DECIMAL -> FieldType.DECIMAL;
      case BOOLEAN -> FieldType.BOOLEAN;
      case DATE -> FieldType.DATETIME;
      case BYTE, CBYTE -> FieldType.BYTES;
      case VARIANT ->
          throw new IllegalArgumentException(
              "field '"
                  + field
                  + "' holds a "
                  + type
                  + ", and Beam has no such type; give it a definite type, or make text of it with writeJson");
    };
  }

  /** Small whole numbers become integers, and floats numbers. */
  public static RecordType typeOf(String name, Schema schema) {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Schema.Field given : schema.getFields()) {
      FieldType type = given.getType();
      Field field =
          FieldNames.field(given.getName(), ctlType(type, given.getName()))
              .withNullable(type.getNullable())
              .withFormat(javaClass(type) == LocalDate.class ? DAY : TextFormat.DEFAULT);
      Field other = fields.put(field.name(), field);
      if (other != null) {
        throw new IllegalArgumentException(
            "the fields '"
                + other.label()
                + "' and '"
                + field.label()
                + "' would both be '"
                + field.name()
                + "' in CTL; rename one");
      }
    }
    return new RecordType(name, List.copyOf(fields.values()));
  }

  private static Type ctlType(FieldType type, String field) {
    return switch (type.getTypeName()) {
      case STRING -> Primitive.STRING;
      case BYTE, INT16, INT32 -> Primitive.INTEGER;
      case INT64 -> Primitive.LONG;
      case FLOAT, DOUBLE -> Primitive.NUMBER;
      case DECIMAL -> Primitive.DECIMAL;
      case BOOLEAN -> Primitive.BOOLEAN;
      case DATETIME -> Primitive.DATE;
      case BYTES -> Primitive.BYTE;
      case ROW -> typeOf(field, requireNonNull(type.getRowSchema()));
      case ARRAY, ITERABLE ->
          new ListType(ctlType(requireNonNull(type.getCollectionElementType()), field));
      case MAP -> mapType(type, field);
      case LOGICAL_TYPE -> logicalType(type, field);
    };
  }

  private static Type mapType(FieldType type, String field) {
    Type key = ctlType(requireNonNull(type.getMapKeyType()), field);
    if (!key.isOrdered()) {
      throw new IllegalArgumentException(
          "field '"
              + field
              + "' holds a map whose keys are of type "
              + key
              + ", which CTL's cannot be");
    }
    return new MapType(key, ctlType(requireNonNull(type.getMapValueType()), field));
  }

  private static Type logicalType(FieldType type, String field) {
    Schema.LogicalType<?, ?> logical = requireNonNull(type.getLogicalType());
    if (javaClass(type) != Object.class) {
      return Primitive.DATE;
    }
    // Of the types that only narrow another, such as VARCHAR(10), a few give it a new meaning.
    if (logical instanceof PassThroughLogicalType<?>
        && logical.getBaseType().getTypeName() != Schema.TypeName.DATETIME) {
      return ctlType(logical.getBaseType(), field);
    }
    throw new IllegalArgumentException(
        "field '"
            + field
            + "' is of Beam's type "
            + logical.getIdentifier()
            + ", and CTL has no such type; convert it to text or a number");
  }

  /** The class of a logical type's values, if they are days or moments. */
  private static Class<?> javaClass(FieldType type) {
    Schema.LogicalType<?, ?> logical = type.getLogicalType();
    return switch (logical == null ? "" : logical.getIdentifier()) {
      case "beam:logical_type:date:v1" -> LocalDate.class;
      case "beam:logical_type:micros_instant:v1",
          "beam:logical_type:nanos_instant:v1",
          "beam:logical_type:timestamp:v1" ->
          Instant.class;
      default -> Object.class;
    };
  }
}
