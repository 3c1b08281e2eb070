package dev.trefoil.lang.library.documents;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.Digits;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** Which values an Avro type takes, and how those that are no containers are written. */
final class AvroScalars {
  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private AvroScalars() {}

  /** Whether reading gives back a value of this kind. It does not look inside containers. */
  static boolean keeps(Schema schema, @Nullable Object value) {
    AvroTime time = AvroTime.of(schema);
    if (time != null) {
      return value instanceof Instant && time.isTimestamp();
    }
    if (schema.getLogicalType() instanceof LogicalTypes.Decimal) {
      return value instanceof BigDecimal;
    }
    return switch (schema.getType()) {
      case NULL -> value == null;
      case BOOLEAN -> value instanceof Boolean;
      case INT -> value instanceof Integer;
      case LONG -> value instanceof Long;
      case FLOAT -> value instanceof Double number && number.floatValue() == number.doubleValue();
      case DOUBLE -> value instanceof Double;
      case STRING, ENUM -> value instanceof String;
      case BYTES, FIXED -> value instanceof byte[];
      case ARRAY -> value instanceof List;
      case MAP, RECORD -> value instanceof Map || value instanceof CtlRecord;
      case UNION -> true;
    };
  }

  /** Whether a value of this kind can be written, if need be as another. */
  static boolean takes(Schema schema, @Nullable Object value) {
    boolean isDate = value instanceof Instant && AvroTime.of(schema) != null;
    return keeps(schema, value)
        || switch (schema.getType()) {
          case INT -> value instanceof Integer || isDate;
          case LONG -> value instanceof Integer || value instanceof Long || isDate;
          case FLOAT, DOUBLE -> value instanceof Number;
          case BYTES, FIXED -> value instanceof byte[];
          default -> false;
        };
  }

  /** Writes a value that the schema {@link #takes}. */
  static void write(Encoder avro, Schema schema, Object value, ZoneId zone, DocumentPath place)
      throws IOException {
    try {
      switch (schema.getType()) {
        case BOOLEAN -> avro.writeBoolean((Boolean) value);
        case INT -> avro.writeInt(Math.toIntExact(count(schema, value, zone)));
        case LONG -> avro.writeLong(count(schema, value, zone));
        case FLOAT -> avro.writeFloat((float) checked(((Number) value).floatValue(), value));
        case DOUBLE -> avro.writeDouble(checked(((Number) value).doubleValue(), value));
        case STRING -> avro.writeString(string(schema, (String) value, place));
        case ENUM -> avro.writeEnum(ordinal(schema, (String) value, place));
        case BYTES -> avro.writeBytes(bytes(schema, value, place));
        case FIXED -> avro.writeFixed(fixed(schema, value, place));
        default -> throw new IllegalArgumentException(schema + " is not a scalar");
      }
    } catch (ArithmeticException e) {
      throw place.error(
          "Avro's " + AvroSchemas.name(schema) + " cannot hold " + Display.quoted(value));
    }
  }

  private static long count(Schema schema, Object value, ZoneId zone) {
    return value instanceof Instant date
        ? requireNonNull(AvroTime.of(schema)).toCount(date, zone)
        : ((Number) value).longValue();
  }

  /** Refuses a rounding that leaves the range or changes a whole number. */
  private static double checked(double rounded, Object value) {
    if (value instanceof Double number && !Double.isFinite(number)) {
      return rounded;
    }
    BigDecimal exact =
        value instanceof Double number ? new BigDecimal(number) : new BigDecimal(value.toString());
    boolean isWhole = !(value instanceof Double) && exact.scale() <= 0;
    if (Double.isInfinite(rounded)
        || (rounded == 0 && exact.signum() != 0)
        || (isWhole && new BigDecimal(rounded).compareTo(exact) != 0)) {
      throw new ArithmeticException();
    }
    return rounded;
  }

  private static String string(Schema schema, String text, DocumentPath place) {
    if (LogicalTypes.uuid().equals(schema.getLogicalType()) && !UUID_FORM.matcher(text).matches()) {
      throw place.error(Display.quoted(text) + " is not a UUID");
    }
    return text;
  }

  private static int ordinal(Schema schema, String symbol, DocumentPath place) {
    if (!schema.hasEnumSymbol(symbol)) {
      throw place.error(Display.quoted(symbol) + " is not one of " + schema.getEnumSymbols());
    }
    return schema.getEnumOrdinal(symbol);
  }

  private static byte[] bytes(Schema schema, Object value, DocumentPath place) {
    if (!(value instanceof BigDecimal decimal)) {
      return (byte[]) value;
    }
    LogicalTypes.Decimal type = (LogicalTypes.Decimal) schema.getLogicalType();
    BigDecimal scaled = decimal.setScale(type.getScale(), RoundingMode.DOWN);
    if (scaled.compareTo(decimal) != 0 || scaled.precision() > type.getPrecision()) {
      Digits digits = new Digits(type.getPrecision(), type.getScale());
      throw place.error("Avro's " + digits + " cannot hold " + Display.quoted(decimal));
    }
    return scaled.unscaledValue().toByteArray();
  }

  private static byte[] fixed(Schema schema, Object value, DocumentPath place) {
    byte[] bytes = bytes(schema, value, place);
    int size = schema.getFixedSize();
    if (value instanceof BigDecimal decimal) {
      byte[] padded = new byte[size];
      Arrays.fill(padded, (byte) (decimal.signum() < 0 ? -1 : 0));
      System.arraycopy(bytes, 0, padded, size - bytes.length, bytes.length);
      return padded;
    }
    if (bytes.length != size) {
      throw place.error(schema.getName() + " takes " + size + " bytes, not " + bytes.length);
    }
    return bytes;
  }
}
