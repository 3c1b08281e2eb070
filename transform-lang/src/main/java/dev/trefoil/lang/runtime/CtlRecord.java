package dev.trefoil.lang.runtime;

import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A record: one slot for each field of its type. A slot may hold a {@link Deferred}, which only
 * {@link #slot} reveals, so a column that is merely passed on never becomes an object.
 */
public final class CtlRecord {
  private final RecordType type;
  private final @Nullable Object[] slots;

  /** What {@link #reset} restores; null where that is all nulls. */
  private final @Nullable Object @Nullable [] initial;

  public CtlRecord(RecordType type) {
    this(type, initialValues(type));
    reset();
  }

  private CtlRecord(RecordType type, @Nullable Object @Nullable [] initial) {
    this.type = type;
    this.slots = new Object[type.size()];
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
    Object slot = slots[position];
    return slot instanceof Deferred deferred ? deferred.value() : slot;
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
    slots[position] = fitted(position, value, site);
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

  /** The slot as it is, which may be {@link Deferred} and so must not outlive the input record. */
  public @Nullable Object slot(int position) {
    return slots[position];
  }

  /** Stores a value or {@link Deferred} that is known to fit the field. */
  public void setSlot(int position, @Nullable Object value) {
    slots[position] = value;
  }

  /** Gives every field its default, which is null unless the field says otherwise. */
  public void reset() {
    for (int i = 0; i < slots.length; i++) {
      slots[i] = initial == null ? null : Values.copy(initial[i]);
    }
  }

  /** A deep copy that holds no reference to a reader's buffer. */
  public CtlRecord copy() {
    CtlRecord copy = new CtlRecord(type, initial);
    for (int i = 0; i < slots.length; i++) {
      copy.slots[i] = Values.copy(get(i));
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
