package dev.trefoil.pipeline.steps.groups;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.EpochMicros;
import dev.trefoil.lang.runtime.SlotKind;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.shuffle.Accumulator;
import dev.trefoil.pipeline.shuffle.RecordOrigin;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the first of the least or the greatest values of any ordered type but text. */
final class ScalarExtreme extends AggregateState {
  private static final int BYTES_PER_OBJECT = 128;

  private final int field;
  private final Type type;
  private final byte kind;
  private final int direction;
  private final @Nullable Object ifEmpty;
  private final RecordOrigin origin;

  /** Only decimals can be equal and still look different, so only they note their unit. */
  private final boolean notesUnits;

  /** The dates and decimals that fit no {@code long}. */
  private final OverflowColumn<Object> objects = new OverflowColumn<>();

  /** Each group's {@link SlotKind}. */
  private byte[] kinds = {};

  private long[] primitives = {};
  private long[] units = {};

  /**
   * The direction is 1 for the greatest, and -1 for the least.
   *
   * @param ifEmpty the result of a group with only nulls
   */
  ScalarExtreme(
      int field, Type type, int direction, @Nullable Object ifEmpty, RecordOrigin origin) {
    this.field = field;
    this.type = type;
    this.kind =
        switch ((Primitive) type) {
          case INTEGER -> SlotKind.INTEGER;
          case LONG -> SlotKind.LONG;
          case NUMBER -> SlotKind.NUMBER;
          case BOOLEAN -> SlotKind.BOOLEAN;
          case DATE -> SlotKind.DATE;
          case DECIMAL -> SlotKind.DECIMAL;
          default -> throw new IllegalArgumentException("no primitive holds a " + type);
        };
    this.direction = direction;
    this.ifEmpty = ifEmpty;
    this.origin = origin;
    this.notesUnits = kind == SlotKind.DECIMAL;
  }

  @Override
  protected int bytesPerGroup() {
    return 1 + (notesUnits ? 2 : 1) * Long.BYTES;
  }

  @Override
  protected void grow(int capacity) {
    kinds = Arrays.copyOf(kinds, capacity);
    primitives = Arrays.copyOf(primitives, capacity);
    units = Arrays.copyOf(units, notesUnits ? capacity : 0);
  }

  @Override
  protected void reset() {
    kinds[0] = SlotKind.NULL;
  }

  @Override
  protected void add(int group, CtlRecord record) {
    offer(group, record, field, origin.unit());
  }

  private void offer(int group, CtlRecord record, int at, long unit) {
    if (record.kind(at) == kind) {
      offerPrimitive(group, record.primitive(at), unit);
    } else if (!record.isNull(at)) {
      long bits =
          switch (kind) {
            case SlotKind.NUMBER -> Double.doubleToRawLongBits(record.getDouble(at));
            case SlotKind.BOOLEAN -> record.getBoolean(at) ? 1 : 0;
            case SlotKind.DATE -> record.getEpochMicros(at);
            case SlotKind.DECIMAL -> record.getCompactDecimal(at);
            default -> record.getLong(at);
          };
      if (kind == SlotKind.DATE
          ? bits == EpochMicros.NONE
          : notesUnits && bits == CompactDecimals.NONE) {
        offerObject(group, requireNonNull(record.get(at)), unit);
      } else {
        offerPrimitive(group, bits, unit);
      }
    }
  }

  private void offerPrimitive(int group, long bits, long unit) {
    if (kinds[group] == SlotKind.NULL
        || wins(
            group,
            kinds[group] == kind ? compare(bits, primitives[group]) : compare(boxed(bits), group),
            unit)) {
      primitives[group] = bits;
      keep(group, kind, unit);
    }
  }

  private void offerObject(int group, Object value, long unit) {
    if (kinds[group] == SlotKind.NULL || wins(group, compare(value, group), unit)) {
      otherBytes += objects.get(group) == null ? BYTES_PER_OBJECT : 0;
      otherBytes += objects.set(group, value);
      keep(group, SlotKind.OBJECT, unit);
    }
  }

  private boolean wins(int group, int order, long unit) {
    return order == 0 ? notesUnits && unit < units[group] : Integer.signum(order) == direction;
  }

  private void keep(int group, byte held, long unit) {
    kinds[group] = held;
    if (notesUnits) {
      units[group] = unit;
    }
  }

  private int compare(long a, long b) {
    if (kind == SlotKind.NUMBER) {
      return Double.compare(Double.longBitsToDouble(a), Double.longBitsToDouble(b));
    }
    if (kind != SlotKind.DECIMAL || CompactDecimals.scale(a) == CompactDecimals.scale(b)) {
      return Long.compare(a, b);
    }
    long difference = CompactDecimals.subtract(a, b);
    return difference == CompactDecimals.NONE
        ? CompactDecimals.toBigDecimal(a).compareTo(CompactDecimals.toBigDecimal(b))
        : Long.signum(CompactDecimals.unscaled(difference));
  }

  private int compare(Object value, int group) {
    Object best =
        kinds[group] == kind ? boxed(primitives[group]) : requireNonNull(objects.get(group));
    return ((Comparable<Object>) value).compareTo(best);
  }

  private Object boxed(long bits) {
    return kind == SlotKind.DATE ? EpochMicros.toInstant(bits) : CompactDecimals.toBigDecimal(bits);
  }

  private long unitOf(int group) {
    return notesUnits ? units[group] : 0;
  }

  @Override
  protected void merge(Accumulator source, int[] rows, int[] groups, int from, int to) {
    ScalarExtreme other = (ScalarExtreme) source;
    for (int i = from; i < to; i++) {
      int row = rows[i];
      if (other.kinds[row] == kind) {
        offerPrimitive(groups[i], other.primitives[row], other.unitOf(row));
      } else if (other.kinds[row] == SlotKind.OBJECT) {
        offerObject(groups[i], requireNonNull(other.objects.get(row)), other.unitOf(row));
      }
    }
  }

  @Override
  protected List<Type> partialTypes() {
    return List.of(type, Primitive.LONG);
  }

  @Override
  protected void writePartial(int group, CtlRecord partial, int at) {
    result(group, partial, at);
    partial.setLong(at + 1, unitOf(group));
  }

  @Override
  protected void mergePartial(int group, CtlRecord partial, int at) {
    offer(group, partial, at, partial.getLong(at + 1));
  }

  @Override
  void result(int group, CtlRecord into, int target) {
    if (kinds[group] == kind) {
      into.setPrimitive(target, kind, primitives[group]);
    } else {
      into.setSlot(target, kinds[group] == SlotKind.NULL ? ifEmpty : objects.get(group));
    }
  }
}
