package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON values as one type, and refuses what would have to be rounded or guessed. */
final class JsonValueReader {
  private final Type type;
  private final boolean any;
  private final boolean numeric;
  private final @Nullable Digits digits;
  private final NullValues nullValues;

  /** For a scalar itself, the keys of a map, or the numbers in a variant. */
  private final CellParser scalars;

  /** For a scalar in a string, where a number is in the notation of its field. */
  private final CellParser quoted;

  /** For the items of a list or the values of a map or a variant. */
  private final JsonValueReader items;

  private final @Nullable JsonRecordReader members;
  private final @Nullable PrimitiveReader primitives;

  /** The field gives the digits and the date format of the scalars that {@code type} holds. */
  JsonValueReader(Type type, Field field, Settings settings) {
    this.type = type;
    any = type == Primitive.VARIANT;
    numeric = type.isNumeric();
    digits = field.digits();
    nullValues = new NullValues(field, List.of());
    Type scalar = type instanceof MapType map ? map.key() : type;
    if (any) {
      scalars = new PlainNumbers(Primitive.DECIMAL, null);
    } else if (scalar instanceof Primitive primitive) {
      // A field's digits are those of a map's values, not of its keys.
      Field sized = type instanceof MapType ? field.withDigits(null) : field;
      scalars = CellParsers.forScalar(primitive, sized, settings);
    } else {
      scalars = CellParsers::parseText;
    }
    primitives = nullValues.isEmpty() ? PrimitiveReader.of(type, digits, scalars) : null;
    quoted = LocalNumbers.applyTo(field) ? new LocalNumbers(field, settings) : scalars;
    if (type instanceof ListType list) {
      items = new JsonValueReader(list.item(), field, settings);
    } else {
      items =
          type instanceof MapType map ? new JsonValueReader(map.value(), field, settings) : this;
    }
    members =
        type instanceof RecordType record ? new JsonRecordReader(record, false, settings) : null;
  }

  /**
   * Reads the next value.
   *
   * @param lazy what to point at a plain string and return in its place, if anything
   */
  @Nullable Object read(JsonCursor json, @Nullable RawText lazy) {
    int first = json.peek();
    if (!nullValues.isEmpty() && json.takeScalar(nullValues)) {
      return null;
    }
    if (first == '"') {
      return readString(json, lazy);
    }
    if ((first >= '0' && first <= '9') || first == '-') {
      return readNumber(json);
    }
    if (first == 'n') {
      json.literal("null");
      return null;
    }
    if ((first == 't' || first == 'f') && (any || type == Primitive.BOOLEAN)) {
      json.literal(first == 't' ? "true" : "false");
      return first == 't';
    }
    if (first == '[' && (any || type instanceof ListType)) {
      return readList(json);
    }
    if (first == '{' && members != null) {
      CtlRecord record = new CtlRecord((RecordType) type);
      members.read(json, record, false);
      return record;
    }
    if (first == '{' && (any || type instanceof MapType)) {
      return readMap(json);
    }
    throw otherType(json);
  }

  /** Reads the next value only if it is a number or a date in its usual spelling. */
  boolean readPrimitive(JsonCursor json, CtlRecord record, int position) {
    if (primitives == null) {
      return false;
    }
    int first = json.peek();
    int start = json.offset();
    if (numeric && ((first >= '0' && first <= '9') || first == '-')) {
      json.number();
    } else if (!numeric && first == '"') {
      json.string();
    } else {
      return false;
    }
    boolean stored =
        json.from() < json.to()
            && (numeric || !json.isEscaped())
            && primitives.read(json.bytes(), json.from(), json.to(), record, position);
    if (!stored) {
      json.rewind(start);
    }
    return stored;
  }

  private CtlError otherType(JsonCursor json) {
    return new CtlError("expected " + type + " but found " + json.describe());
  }

  private @Nullable Object readString(JsonCursor json, @Nullable RawText lazy) {
    if (!(type instanceof Primitive)) {
      throw otherType(json);
    }
    json.string();
    if (!any && type != Primitive.STRING) {
      return json.from() == json.to() && type.isBinary() ? new byte[0] : parseString(quoted, json);
    }
    if (lazy == null || json.isEscaped()) {
      return json.text();
    }
    CellParsers.checkUtf8(json.bytes(), json.from(), json.to());
    lazy.pointAt(json.bytes(), json.from(), json.to());
    return lazy;
  }

  private static @Nullable Object parseString(CellParser parser, JsonCursor json) {
    if (json.from() == json.to()) {
      throw new CtlError("empty text stands where it has no meaning");
    }
    if (!json.isEscaped()) {
      return parser.parse(json.bytes(), json.from(), json.to());
    }
    byte[] bytes = json.text().getBytes(UTF_8);
    return parser.parse(bytes, 0, bytes.length);
  }

  private @Nullable Object readNumber(JsonCursor json) {
    if (!any && !numeric && type != Primitive.STRING) {
      throw otherType(json);
    }
    boolean whole = json.number();
    byte[] bytes = json.bytes();
    if (any && whole) {
      return smallest(bytes, json.from(), json.to());
    }
    if (!whole && (type == Primitive.INTEGER || type == Primitive.LONG)) {
      // Unlike in a cell, "1.000" cannot be a thousand here.
      Object value = new PlainNumbers(Primitive.DECIMAL, null).parse(bytes, json.from(), json.to());
      return NumberFit.fit(
          (BigDecimal) value, (Primitive) type, digits, bytes, json.from(), json.to());
    }
    return scalars.parse(bytes, json.from(), json.to());
  }

  private Object smallest(byte[] bytes, int from, int to) {
    long value = 0;
    if (to - from > CompactDecimals.MAX_DIGITS) {
      BigDecimal whole = (BigDecimal) requireNonNull(scalars.parse(bytes, from, to));
      if (whole.toBigInteger().bitLength() >= Long.SIZE) {
        return whole;
      }
      value = whole.longValue();
    } else {
      boolean negative = bytes[from] == '-';
      for (int at = negative ? from + 1 : from; at < to; at++) {
        value = value * 10 + (bytes[at] - '0');
      }
      value = negative ? -value : value;
    }
    if (value == (int) value) {
      return (int) value;
    }
    return value;
  }

  private List<@Nullable Object> readList(JsonCursor json) {
    List<@Nullable Object> list = new ArrayList<>();
    for (boolean more = json.enter(']'); more; more = json.more(']')) {
      list.add(items.read(json, null));
    }
    return list;
  }

  private Map<@Nullable Object, @Nullable Object> readMap(JsonCursor json) {
    boolean typedKeys =
        type instanceof MapType declared
            && declared.key() != Primitive.STRING
            && declared.key() != Primitive.VARIANT;
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (boolean more = json.enter('}'); more; more = json.more('}')) {
      json.key();
      String name = json.text();
      Object key = typedKeys ? parseString(scalars, json) : name;
      int before = map.size();
      map.put(key, items.read(json, null));
      if (map.size() == before) {
        throw repeated(name);
      }
    }
    return map;
  }

  static CtlError repeated(String key) {
    return new CtlError("the key " + Display.quoted(key) + " is repeated");
  }
}
