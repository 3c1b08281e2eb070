package dev.trefoil.lang.runtime;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A record: one slot for each field of its type. Whole numbers, numbers, booleans, and the dates
 * and decimals that fit a {@code long} are held as primitives, and text may be a {@link RawText} in
 * a reader's buffer. So a value becomes an object only when something asks for one.
 *
 * <p>{@link #get} and {@link #set} serve every field. The typed methods are for code that runs for
 * each record and knows the field's type. Their setters check nothing, and the getters of
 * primitives need a slot that is not null.
 */
public final class CtlRecord {
  private final RecordType type;
  private final byte[] kinds;
  private final long[] primitives;
  private final @Nullable Object[] objects;

  /** What {@link #reset} restores; null where that is all nulls. */
  private final @Nullable Object @Nullable [] initial;

  public CtlRecord(RecordType type) {
    this(type, initialValues(type));
    reset();
  }

  private CtlRecord(RecordType type, @Nullable Object @Nullable [] initial) {
    this.type = type;
    this.kinds = new byte[type.size()];
    this.primitives = new long[type.size()];
    this.objects = new Object[type.size()];
    this.initial = initial;
  }

  private static @Nullable Object @Nullable [] initialValues(RecordType type) {
    @Nullable Object[] values = null;
    for (int i = 0; i < type.size(); i++) {
      Field field = type.field(i);
      if (field.defaultValue() != null || !field.nullable()) {
        values = values == null ? new Object[type.size()] : values;
        values[i] = field.defaultValue() != null ? field.defaultValue() : Values.zero(field.type());
      }
    }
    return values;
  }

  public RecordType type() {
    return type;
  }

  public @Nullable Object get(int position) {
    Object slot = slot(position);
    return slot instanceof RawText text ? text.value() : slot;
  }

  /**
   * Stores a value of the field's type, without copying it. As in CTL's assignment, a decimal is
   * truncated to the field's scale, and one that is too large or a forbidden null is an error.
   */
  public void set(int position, @Nullable Object value) {
    set(position, value, null);
  }

  /** As {@link #set(int, Object)}, for code. The digits that are cut are a loss at its site. */
  public void set(int position, @Nullable Object value, @Nullable CallSite site) {
    setSlot(position, fitted(position, value, site));
  }

  /** What {@link #set} would store. */
  public @Nullable Object fitted(int position, @Nullable Object value, @Nullable CallSite site) {
    Field field = type.field(position);
    if (value == null && !field.nullable()) {
      throw new CtlError("field '" + field.name() + "' of " + type + " cannot be null");
    }
    Digits digits = field.digits();
    return digits == null ? value : Decimals.fit(value, digits, field.name(), site);
  }

  /**
   * As {@link #get}, but text may be a {@link RawText}, which must not outlive the input record.
   */
  public @Nullable Object slot(int position) {
    return kinds[position] == SlotKind.OBJECT ? objects[position] : boxed(position);
  }

  private @Nullable Object boxed(int position) {
    long bits = primitives[position];
    return switch (kinds[position]) {
      case SlotKind.INTEGER -> Integer.valueOf((int) bits);
      case SlotKind.LONG -> Long.valueOf(bits);
      case SlotKind.NUMBER -> Double.valueOf(Double.longBitsToDouble(bits));
      case SlotKind.BOOLEAN -> Boolean.valueOf(bits != 0);
      case SlotKind.DATE -> EpochMicros.toInstant(bits);
      case SlotKind.DECIMAL -> CompactDecimals.toBigDecimal(bits);
      default -> null;
    };
  }

  /** Stores a value or a {@link RawText} that is known to fit the field. */
  public void setSlot(int position, @Nullable Object value) {
    kinds[position] = value == null ? SlotKind.NULL : SlotKind.OBJECT;
    // Storing a reference costs more than comparing one, and a reader reuses its RawText.
    if (objects[position] != value) {
      objects[position] = value;
    }
  }

  /** Takes another record's slot as it is, which is known to fit the field. */
  public void copySlot(int position, CtlRecord source, int sourcePosition) {
    byte kind = source.kinds[sourcePosition];
    if (kind == SlotKind.OBJECT) {
      setSlot(position, source.objects[sourcePosition]);
    } else {
      setPrimitive(position, kind, source.primitives[sourcePosition]);
    }
  }

  /** One of the constants of {@link SlotKind}. */
  public byte kind(int position) {
    return kinds[position];
  }

  /**
   * The bits of a slot that is neither null nor an object. Its {@link #kind} says what they mean.
   */
  public long primitive(int position) {
    return primitives[position];
  }

  /** Stores what {@link #kind} and {@link #primitive} gave for a slot that was no object. */
  public void setPrimitive(int position, byte kind, long bits) {
    kinds[position] = kind;
    primitives[position] = bits;
  }

  public boolean isNull(int position) {
    return kinds[position] == SlotKind.NULL;
  }

  public void setNull(int position) {
    kinds[position] = SlotKind.NULL;
  }

  public int getInt(int position) {
    return (int) getLong(position);
  }

  public void setInt(int position, int value) {
    setPrimitive(position, SlotKind.INTEGER, value);
  }

  /** The value of a long or an integer. */
  public long getLong(int position) {
    return kinds[position] == SlotKind.OBJECT
        ? ((Number) object(position)).longValue()
        : primitives[position];
  }

  public void setLong(int position, long value) {
    setPrimitive(position, SlotKind.LONG, value);
  }

  public double getDouble(int position) {
    return kinds[position] == SlotKind.OBJECT
        ? (Double) object(position)
        : Double.longBitsToDouble(primitives[position]);
  }

  public void setDouble(int position, double value) {
    setPrimitive(position, SlotKind.NUMBER, Double.doubleToRawLongBits(value));
  }

  public boolean getBoolean(int position) {
    return kinds[position] == SlotKind.OBJECT
        ? (Boolean) object(position)
        : primitives[position] != 0;
  }

  public void setBoolean(int position, boolean value) {
    setPrimitive(position, SlotKind.BOOLEAN, value ? 1 : 0);
  }

  public @Nullable String getString(int position) {
    Object slot = kinds[position] == SlotKind.NULL ? null : objects[position];
    return slot instanceof RawText text ? text.value() : (String) slot;
  }

  /** Whether a string field holds a constant, which is also given as UTF-8. It decodes nothing. */
  public boolean hasText(int position, String text, byte[] utf8) {
    Object slot = kinds[position] == SlotKind.NULL ? null : objects[position];
    return slot instanceof RawText raw ? raw.hasBytes(utf8) : text.equals(slot);
  }

  public @Nullable Instant getDate(int position) {
    return kinds[position] == SlotKind.DATE
        ? EpochMicros.toInstant(primitives[position])
        : (Instant) slot(position);
  }

  /** A date in microseconds, or {@link EpochMicros#NONE}. */
  public long getEpochMicros(int position) {
    if (kinds[position] == SlotKind.DATE) {
      return primitives[position];
    }
    return slot(position) instanceof Instant date ? EpochMicros.of(date) : EpochMicros.NONE;
  }

  public void setEpochMicros(int position, long micros) {
    setPrimitive(position, SlotKind.DATE, micros);
  }

  public @Nullable BigDecimal getDecimal(int position) {
    return kinds[position] == SlotKind.DECIMAL
        ? CompactDecimals.toBigDecimal(primitives[position])
        : (BigDecimal) slot(position);
  }

  /** A decimal or a whole number in the form of {@link CompactDecimals}, which may be its NONE. */
  public long getCompactDecimal(int position) {
    byte kind = kinds[position];
    if (kind == SlotKind.DECIMAL) {
      return primitives[position];
    }
    return kind == SlotKind.INTEGER || kind == SlotKind.LONG
        ? CompactDecimals.of(primitives[position], 0)
        : compactOf(slot(position));
  }

  private static long compactOf(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      return CompactDecimals.of(decimal);
    }
    return value instanceof Long || value instanceof Integer
        ? CompactDecimals.of(((Number) value).longValue(), 0)
        : CompactDecimals.NONE;
  }

  /** Stores a decimal that is not NONE, and has the field's scale if that has one. */
  public void setCompactDecimal(int position, long decimal) {
    setPrimitive(position, SlotKind.DECIMAL, decimal);
  }

  private Object object(int position) {
    return requireNonNull(objects[position]);
  }

  /** Gives every field its default, which is null unless the field says otherwise. */
  public void reset() {
    for (int i = 0; i < kinds.length; i++) {
      kinds[i] = SlotKind.NULL;
    }
    for (int i = 0; initial != null && i < kinds.length; i++) {
      setSlot(i, Values.copy(initial[i]));
    }
  }

  /** A deep copy that owes nothing to a reader's buffer. */
  public CtlRecord copy() {
    CtlRecord copy = new CtlRecord(type, initial);
    for (int i = 0; i < kinds.length; i++) {
      if (kinds[i] == SlotKind.OBJECT) {
        copy.setSlot(i, Values.copy(get(i)));
      } else {
        copy.copySlot(i, this, i);
      }
    }
    return copy;
  }

  /** A copy of a record under an equal type, whose name and constraints may differ. */
  public static @Nullable CtlRecord copyAs(
      RecordType type, @Nullable CtlRecord record, CallSite site) {
    if (record == null) {
      return null;
    }
    CtlRecord copy = new CtlRecord(type);
    for (int i = 0; i < type.size(); i++) {
      copy.set(i, Values.copy(record.get(i)), site);
    }
    return copy;
  }

  @Override
  public String toString() {
    return Display.text(this, ZoneOffset.UTC);
  }
}
