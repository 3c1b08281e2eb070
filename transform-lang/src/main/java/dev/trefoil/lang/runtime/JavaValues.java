package dev.trefoil.lang.runtime;

import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies values between Java code and CTL, which trusts every value to have its declared type. */
public final class JavaValues {
  private static final int MAX_DEPTH = 500;
  private static final Type ANY_LIST = new ListType(Primitive.VARIANT);
  private static final Type ANY_MAP = new MapType(Primitive.VARIANT, Primitive.VARIANT);

  private final String name;
  private final ZoneId zone;

  /** The indexes and keys that lead from the named value to the one at hand. */
  private final List<@Nullable Object> path = new ArrayList<>();

  private JavaValues(String name, ZoneId zone) {
    this.name = name;
    this.zone = zone;
  }

  /**
   * A deep copy as a CTL value of the type.
   *
   * @param name what the message calls the value
   * @param zone where a date with no zone is
   * @throws IllegalArgumentException if any part of it does not fit
   */
  public static @Nullable Object toCtl(
      String name, @Nullable Object value, Type type, ZoneId zone) {
    return new JavaValues(name, zone).convert(value, type);
  }

  /** What a user's function returned, as a value that the program may keep and change. */
  public static @Nullable Object adopt(Program program, @Nullable Object value) {
    return toCtl("the result", value, Primitive.VARIANT, program.environment().settings().zone());
  }

  /** A deep copy made of the JDK's classes alone, with a map for each record. */
  public static @Nullable Object toJava(@Nullable Object value) {
    if (value instanceof List<?> list) {
      List<@Nullable Object> copy = new ArrayList<>(list);
      copy.replaceAll(JavaValues::toJava);
      return copy;
    }
    if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>(map);
      copy.replaceAll((key, item) -> toJava(item));
      return copy;
    }
    if (value instanceof CtlRecord record) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (int i = 0; i < record.type().size(); i++) {
        fields.put(record.type().field(i).name(), toJava(record.get(i)));
      }
      return fields;
    }
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    return value instanceof Enum ? value.toString() : value;
  }

  private @Nullable Object convert(@Nullable Object value, Type type) {
    if (value == null) {
      return null;
    }
    Object scalar = scalar(value);
    if (scalar != null) {
      if (!Widening.allows(Variants.typeOf(scalar), type)) {
        throw typeMismatch(value, type);
      }
      try {
        return Values.widen(scalar, type);
      } catch (CtlError error) {
        throw conversionError(error.getMessage());
      }
    }
    boolean any = type == Primitive.VARIANT;
    if (value instanceof Collection || value.getClass().isArray()) {
      if ((any ? ANY_LIST : type) instanceof ListType list) {
        return list(value, list);
      }
    } else if (value instanceof CtlRecord record && any) {
      return record.copy();
    } else if (value instanceof Map || value instanceof Record) {
      Map<?, ?> entries = value instanceof Map<?, ?> map ? map : components(value);
      if (type instanceof RecordType record) {
        return record(entries, record);
      }
      if ((any ? ANY_MAP : type) instanceof MapType map) {
        return map(entries, map);
      }
    }
    throw typeMismatch(value, type);
  }

  /**
   * The CTL value of the narrowest type that holds it; null for a container or an unsupported
   * class.
   */
  private @Nullable Object scalar(Object value) {
    if (value instanceof String
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Double
        || value instanceof BigDecimal
        || value instanceof Boolean) {
      return value;
    } else if (value instanceof Short || value instanceof Byte) {
      return ((Number) value).intValue();
    } else if (value instanceof Float) {
      // By its digits, so that 0.1f is 0.1.
      return Double.valueOf(value.toString());
    } else if (value instanceof BigInteger whole) {
      return new BigDecimal(whole);
    } else if (value instanceof CharSequence || value instanceof Character) {
      return value.toString();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    return instant(value);
  }

  private @Nullable Instant instant(Object value) {
    if (value instanceof Instant instant) {
      return instant;
    } else if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    } else if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    } else if (value instanceof LocalDateTime time) {
      return time.atZone(zone).toInstant();
    }
    return value instanceof LocalDate day ? day.atStartOfDay(zone).toInstant() : null;
  }

  private List<@Nullable Object> list(Object value, ListType type) {
    Object array = value instanceof Collection<?> items ? items.toArray() : value;
    List<@Nullable Object> list = new ArrayList<>();
    for (int i = 0; i < Array.getLength(array); i++) {
      list.add(inside(i, Array.get(array, i), type.item()));
    }
    return list;
  }

  private Map<@Nullable Object, @Nullable Object> map(Map<?, ?> entries, MapType type) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      Object key = entry.getKey() == null ? null : scalar(entry.getKey());
      Type kind = Variants.typeOf(key);
      if (entry.getKey() != null && !(kind.isOrdered() && Widening.allows(kind, type.key()))) {
        throw conversionError(describe(entry.getKey()) + " cannot be a key of " + type);
      }
      key = convert(key, type.key());
      if (map.containsKey(key)) {
        throw conversionError("two of its keys are both " + Display.quoted(key) + " in CTL");
      }
      map.put(key, inside(key, entry.getValue(), type.value()));
    }
    return map;
  }

  private CtlRecord record(Map<?, ?> entries, RecordType type) {
    CtlRecord record = new CtlRecord(type);
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      int position = entry.getKey() instanceof String field ? type.indexOf(field) : -1;
      if (position < 0) {
        throw conversionError(type + " has no field '" + entry.getKey() + "'");
      }
      Object value = inside(entry.getKey(), entry.getValue(), type.field(position).type());
      try {
        record.set(position, value);
      } catch (CtlError error) {
        throw conversionError(error.getMessage());
      }
    }
    return record;
  }

  private Map<String, @Nullable Object> components(Object record) {
    Map<String, @Nullable Object> components = new LinkedHashMap<>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        component.getAccessor().trySetAccessible();
        components.put(component.getName(), component.getAccessor().invoke(record));
      } catch (ReflectiveOperationException e) {
        throw conversionError(
            "cannot read its "
                + component.getName()
                + ": "
                + (e.getCause() == null ? e : e.getCause()));
      }
    }
    return components;
  }

  private @Nullable Object inside(@Nullable Object step, @Nullable Object value, Type type) {
    if (path.size() == MAX_DEPTH) {
      throw new IllegalArgumentException(
          name + ": it is nested more than " + MAX_DEPTH + " levels deep; does it hold itself?");
    }
    path.add(step);
    Object converted = convert(value, type);
    path.remove(path.size() - 1);
    return converted;
  }

  private IllegalArgumentException typeMismatch(Object value, Type type) {
    return conversionError(
        type == Primitive.VARIANT
            ? "CTL has no type for " + value.getClass().getName()
            : "expected " + type + ", but found " + describe(value));
  }

  private String describe(Object value) {
    Object scalar = scalar(value);
    return scalar == null
        ? "a " + value.getClass().getName()
        : "the " + value.getClass().getSimpleName() + " " + Display.quoted(scalar);
  }

  private IllegalArgumentException conversionError(String reason) {
    StringBuilder place = new StringBuilder(name);
    path.forEach(step -> place.append('[').append(Display.quoted(step)).append(']'));
    return new IllegalArgumentException(place + ": " + reason);
  }
}
