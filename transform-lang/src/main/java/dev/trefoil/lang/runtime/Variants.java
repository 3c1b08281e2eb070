package dev.trefoil.lang.runtime;

import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Operations on values whose type is only known at run time. */
public final class Variants {
  private Variants() {}

  /** A value's type. The items of a container count as variants. */
  public static Type typeOf(@Nullable Object value) {
    if (value == null) {
      return Pseudo.NULL;
    } else if (value instanceof String) {
      return Primitive.STRING;
    } else if (value instanceof Integer) {
      return Primitive.INTEGER;
    } else if (value instanceof Long) {
      return Primitive.LONG;
    } else if (value instanceof Double) {
      return Primitive.NUMBER;
    } else if (value instanceof BigDecimal) {
      return Primitive.DECIMAL;
    } else if (value instanceof Boolean) {
      return Primitive.BOOLEAN;
    } else if (value instanceof Instant) {
      return Primitive.DATE;
    } else if (value instanceof byte[]) {
      return Primitive.BYTE;
    } else if (value instanceof CtlRecord record) {
      return record.type();
    } else if (value instanceof List) {
      return new ListType(Primitive.VARIANT);
    } else if (value instanceof Map) {
      return new MapType(Primitive.VARIANT, Primitive.VARIANT);
    }
    return value instanceof DateUnit ? Pseudo.UNIT : Pseudo.LEVEL;
  }

  /** CTL's {@code typeof}. It is false for null, and does not look inside containers. */
  public static boolean is(@Nullable Object value, Type type) {
    if (type instanceof ListType) {
      return value instanceof List;
    }
    if (type instanceof MapType) {
      return value instanceof Map;
    }
    if (type == Pseudo.ANY_RECORD) {
      return value instanceof CtlRecord;
    }
    if (type.isBinary()) {
      return value instanceof byte[];
    }
    return value != null && (type == Primitive.VARIANT || typeOf(value).equals(type));
  }

  /** CTL's {@code cast}. It converts nothing, and lets null through. */
  public static @Nullable Object cast(@Nullable Object value, Type type) {
    if (value != null && !is(value, type)) {
      throw mismatch(type.toString(), value);
    }
    return value;
  }

  /** The value as a list; an error where it is anything else. */
  public static List<@Nullable Object> list(@Nullable Object value) {
    if (value instanceof List) {
      return (List<@Nullable Object>) value;
    }
    throw mismatch("a list", value);
  }

  /** The value as a map; an error where it is anything else. */
  public static Map<@Nullable Object, @Nullable Object> map(@Nullable Object value) {
    if (value instanceof Map) {
      return (Map<@Nullable Object, @Nullable Object>) value;
    }
    throw mismatch("a map", value);
  }

  /** The value as the key of a map; an error where it cannot be one. */
  public static @Nullable Object key(@Nullable Object value) {
    if (value != null && !typeOf(value).isOrdered()) {
      throw mismatch("a string, number, boolean or date as a key", value);
    }
    return value;
  }

  /** The value as a position that the list has. */
  public static int index(List<?> list, @Nullable Object index) {
    if (index instanceof Integer position) {
      return Operators.checkedIndex(list, position);
    }
    throw mismatch("an integer as the index of a list", index);
  }

  /** The position of the field that a name or a position stands for. */
  public static int field(CtlRecord record, @Nullable Object key) {
    int position =
        key instanceof String name
            ? record.type().indexOf(name)
            : key instanceof Integer index ? index : -1;
    if (position < 0 || position >= record.type().size()) {
      throw new CtlError(record.type() + " has no field " + Display.quoted(key));
    }
    return position;
  }

  public static @Nullable Object get(Object container, @Nullable Object key) {
    if (container instanceof Map<?, ?> map) {
      return map.get(key);
    }
    if (container instanceof List<?> list) {
      return list.get(index(list, key));
    }
    if (container instanceof CtlRecord record) {
      return record.get(field(record, key));
    }
    throw mismatch("a list or a map", container);
  }

  /** Stores a value without copying it. A list does not grow. */
  public static void set(
      Object container, @Nullable Object key, @Nullable Object value, CallSite site) {
    if (container instanceof Map) {
      map(container).put(key(key), value);
    } else if (container instanceof List<?> list) {
      list(list).set(index(list, key), value);
    } else if (container instanceof CtlRecord record) {
      int position = field(record, key);
      Type type = record.type().field(position).type();
      boolean widens = type.isNumeric() && Widening.allows(typeOf(value), type);
      record.set(
          position, widens ? NumberConversions.widen(value, type, site) : cast(value, type), site);
    } else {
      throw mismatch("a list or a map", container);
    }
  }

  /** What {@code foreach} visits: a list's items, a map's values or a record's fields. */
  public static List<?> items(Object container) {
    if (container instanceof List<?> list) {
      return list;
    }
    if (container instanceof Map<?, ?> map) {
      return new ArrayList<>(map.values());
    }
    if (container instanceof CtlRecord record) {
      return fields(record, Primitive.VARIANT);
    }
    throw mismatch("a list, a map or a record", container);
  }

  /** The values of the fields that have a type; all of them for variant. */
  public static List<@Nullable Object> fields(CtlRecord record, Type type) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < record.type().size(); i++) {
      if (type == Primitive.VARIANT || type.equals(record.type().field(i).type())) {
        values.add(record.get(i));
      }
    }
    return values;
  }

  /** The error for a value that is not what was {@code expected}, such as "a list". */
  public static CtlError mismatch(String expected, @Nullable Object found) {
    String kind =
        found instanceof List ? "list" : found instanceof Map ? "map" : typeOf(found).toString();
    String actual = found == null ? "null" : "the " + kind + " " + Display.quoted(found);
    return new CtlError("expected " + expected + ", but found " + actual);
  }
}
