package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.shuffle.Accumulator;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sum or the mean of numbers, rounded once. Two terms hold most sums exactly, and what they
 * cannot hold goes to a {@link FloatExpansion}.
 */
final class NumberSum extends AggregateState {
  private static final int WIDTH = 3;
  private static final int BYTES_PER_OVERFLOW = 256;

  private final int field;
  private final boolean mean;
  private final OverflowColumn<FloatExpansion> overflows = new OverflowColumn<>();

  /** For each group the bits of the greater and the lesser term, and the number of values. */
  private long[] states = {};

  NumberSum(int field, boolean mean) {
    this.field = field;
    this.mean = mean;
  }

  @Override
  protected int bytesPerGroup() {
    return WIDTH * Long.BYTES;
  }

  @Override
  protected void grow(int capacity) {
    states = Arrays.copyOf(states, WIDTH * capacity);
  }

  @Override
  protected void reset() {
    Arrays.fill(states, 0);
    overflows.set(0, null);
  }

  private double high(int group) {
    return Double.longBitsToDouble(states[WIDTH * group]);
  }

  private double low(int group) {
    return Double.longBitsToDouble(states[WIDTH * group + 1]);
  }

  private long count(int group) {
    return states[WIDTH * group + 2];
  }

  @Override
  protected void add(int group, CtlRecord record) {
    if (!record.isNull(field)) {
      states[WIDTH * group + 2]++;
      addTerm(group, record.getDouble(field));
    }
  }

  private void addTerm(int group, double value) {
    double high = high(group) + value;
    if (Math.abs(high) < FloatExpansion.LARGE) {
      double error = FloatExpansion.roundingError(high(group), value, high);
      double low = low(group) + error;
      double lost = FloatExpansion.roundingError(low(group), error, low);
      states[WIDTH * group] = Double.doubleToRawLongBits(high);
      states[WIDTH * group + 1] = Double.doubleToRawLongBits(low);
      if (lost != 0) {
        overflowOf(group).add(lost);
      }
    } else {
      overflowOf(group).add(value);
    }
  }

  private FloatExpansion overflowOf(int group) {
    FloatExpansion overflow = overflows.get(group);
    if (overflow == null) {
      overflow = new FloatExpansion();
      otherBytes += BYTES_PER_OVERFLOW + overflows.set(group, overflow);
    }
    return overflow;
  }

  private void merge(int group, double high, double low, long count, @Nullable Object parts) {
    states[WIDTH * group + 2] += count;
    addTerm(group, high);
    if (low != 0) {
      addTerm(group, low);
    }
    if (parts != null) {
      overflowOf(group).addParts((List<?>) parts);
    }
  }

  private @Nullable List<?> overflowParts(int group) {
    FloatExpansion overflow = overflows.get(group);
    return overflow == null ? null : overflow.parts();
  }

  @Override
  protected void merge(Accumulator source, int[] rows, int[] groups, int from, int to) {
    NumberSum other = (NumberSum) source;
    for (int i = from; i < to; i++) {
      int row = rows[i];
      merge(groups[i], other.high(row), other.low(row), other.count(row), other.overflowParts(row));
    }
  }

  @Override
  protected List<Type> partialTypes() {
    return List.of(Primitive.NUMBER, Primitive.NUMBER, Primitive.LONG, Primitive.VARIANT);
  }

  @Override
  protected void writePartial(int group, CtlRecord partial, int at) {
    partial.setDouble(at, high(group));
    partial.setDouble(at + 1, low(group));
    partial.setLong(at + 2, count(group));
    partial.setSlot(at + 3, overflowParts(group));
  }

  @Override
  protected void mergePartial(int group, CtlRecord partial, int at) {
    merge(
        group,
        partial.getDouble(at),
        partial.getDouble(at + 1),
        partial.getLong(at + 2),
        partial.slot(at + 3));
  }

  @Override
  void result(int group, CtlRecord into, int target) {
    FloatExpansion overflow = overflows.get(group);
    long divisor = mean ? count(group) : 1;
    if (count(group) == 0) {
      into.setNull(target);
    } else if (overflow == null) {
      // One addition rounds once, so two terms need no decimals.
      into.setDouble(target, (high(group) + low(group)) / divisor);
    } else if (overflow.special() != 0) {
      into.setDouble(target, overflow.special());
    } else {
      BigDecimal exact =
          overflow.exact().add(new BigDecimal(high(group))).add(new BigDecimal(low(group)));
      double sum = exact.doubleValue();
      into.setDouble(
          target,
          Double.isFinite(sum) || !mean
              ? sum / divisor
              : exact.divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128).doubleValue());
    }
  }

  boolean hasOnlyFiniteValues(int group) {
    FloatExpansion overflow = overflows.get(group);
    return overflow == null || overflow.special() == 0;
  }
}
