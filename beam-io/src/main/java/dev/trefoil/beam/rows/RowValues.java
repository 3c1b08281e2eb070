package dev.trefoil.beam.rows;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.schemas.Schema.FieldType;
import org.apache.beam.sdk.values.Row;
import org.joda.time.ReadableInstant;
import org.jspecify.annotations.Nullable;

/**
 * Copies records to rows and back, under the types that {@link RowTypes} pairs. A value that the
 * other side cannot hold is a {@link CtlError}.
 */
public final class RowValues {

  private RowValues() {}

  /** A row that shares nothing that can change with the record. */
  public static Row rowOf(CtlRecord record, Schema schema) {
    List<@Nullable Object> values = new ArrayList<>(schema.getFieldCount());
    for (int i = 0; i < schema.getFieldCount(); i++) {
      Schema.Field field = schema.getField(i);
      values.add(toBeam(record.get(i), field.getType(), field.getName()));
    }
    return Row.withSchema(schema).attachValues(values);
  }

  private static @Nullable Object toBeam(@Nullable Object value, FieldType type, String field) {
    if (value == null) {
      if (!type.getNullable()) {
        throw new CtlError(
            "field '" + field + "' holds a null where Beam allows none, such as the key of a map");
      }
      return null;
    }
    if (value instanceof Instant date) {
      return org.joda.time.Instant.ofEpochMilli(inMillis(date, field).toEpochMilli());
    }
    if (value instanceof String text) {
      return whole(text, field);
    }
    if (value instanceof CtlRecord record) {
      return rowOf(record, requireNonNull(type.getRowSchema()));
    }
    if (value instanceof List<?> list) {
      FieldType item = requireNonNull(type.getCollectionElementType());
      List<@Nullable Object> items = new ArrayList<>(list.size());
      list.forEach(each -> items.add(toBeam(each, item, field)));
      return items;
    }
    if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
      map.forEach(
          (key, item) ->
              entries.put(
                  toBeam(key, requireNonNull(type.getMapKeyType()), field),
                  toBeam(item, requireNonNull(type.getMapValueType()), field)));
      return entries;
    }
    return value instanceof byte[] bytes ? bytes.clone() : value;
  }

  /** Refuses a lone surrogate, which Beam's coder would turn into a question mark. */
  private static String whole(String text, String field) {
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
        throw new CtlError(
            "field '"
                + field
                + "': "
                + Display.quoted(text)
                + " holds half of a surrogate pair, which Beam cannot encode");
      }
      i += Character.charCount(point);
    }
    return text;
  }

  /** A record that shares nothing that can change with the row. */
  public static CtlRecord recordOf(Row row, RecordType type) {
    CtlRecord record = new CtlRecord(type);
    for (int i = 0; i < type.size(); i++) {
      record.setSlot(i, toCtl(row.getValue(i), type.field(i).type(), type.field(i).name()));
    }
    return record;
  }

  private static @Nullable Object toCtl(@Nullable Object value, Type type, String field) {
    if (value == null) {
      return null;
    }
    if (type instanceof RecordType record) {
      return recordOf((Row) value, record);
    }
    if (type instanceof ListType list) {
      List<@Nullable Object> items = new ArrayList<>();
      ((Iterable<?>) value).forEach(each -> items.add(toCtl(each, list.item(), field)));
      return items;
    }
    if (type instanceof MapType map) {
      return inOrderOfKeys((Map<?, ?>) value, map, field);
    }
    return switch ((Primitive) type) {
      case INTEGER -> Integer.valueOf(((Number) value).intValue());
      case NUMBER -> Double.valueOf(((Number) value).doubleValue());
      case DATE -> dateOf(value);
      case BYTE, CBYTE -> ((byte[]) value).clone();
      default -> value;
    };
  }

  /** Sorts by key, since CTL's maps have an order and Beam's have none to rely on. */
  private static Map<@Nullable Object, @Nullable Object> inOrderOfKeys(
      Map<?, ?> given, MapType type, String field) {
    Map<@Nullable Object, @Nullable Object> sorted =
        new TreeMap<>(Comparator.nullsLast((a, b) -> ((Comparable<Object>) a).compareTo(b)));
    given.forEach(
        (key, item) -> sorted.put(toCtl(key, type.key(), field), toCtl(item, type.value(), field)));
    return new LinkedHashMap<>(sorted);
  }

  private static Instant dateOf(Object value) {
    if (value instanceof ReadableInstant moment) {
      return Instant.ofEpochMilli(moment.getMillis());
    }
    return value instanceof LocalDate day
        ? day.atStartOfDay(ZoneOffset.UTC).toInstant()
        : (Instant) value;
  }

  private static Instant inMillis(Instant date, String field) {
    if (!date.truncatedTo(ChronoUnit.MILLIS).equals(date)) {
      throw new CtlError(
          "field '"
              + field
              + "': "
              + date
              + " is finer than a millisecond, which Beam's DATETIME cannot hold; round it down with"
              + " long2date(date2long(...)), or keep every digit as text with date2str");
    }
    return date;
  }
}
