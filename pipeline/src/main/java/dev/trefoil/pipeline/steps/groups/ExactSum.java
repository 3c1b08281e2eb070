package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Decimals;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.shuffle.Accumulator;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sum or the mean of whole numbers or decimals. It is kept in a {@code long}, and what does not
 * fit that in a {@link BigDecimal}, so no digit is lost on the way.
 */
final class ExactSum extends AggregateState {
  private static final int SCALE_BITS = 5;
  private static final long SCALE_MASK = (1 << SCALE_BITS) - 1;
  private static final long ONE_VALUE = 1 << SCALE_BITS;
  private static final int BYTES_PER_OVERFLOW = 128;

  private final int field;
  private final boolean mean;
  private final boolean decimal;
  private final OverflowColumn<BigDecimal> overflows = new OverflowColumn<>();

  /** For each group the unscaled sum, and beside it the number of values above the sum's scale. */
  private long[] states = {};

  ExactSum(int field, boolean mean, boolean decimal) {
    this.field = field;
    this.mean = mean;
    this.decimal = decimal;
  }

  @Override
  protected int bytesPerGroup() {
    return 2 * Long.BYTES;
  }

  @Override
  protected void grow(int capacity) {
    states = Arrays.copyOf(states, 2 * capacity);
  }

  @Override
  protected void reset() {
    states[0] = 0;
    states[1] = 0;
    overflows.set(0, null);
  }

  @Override
  protected void add(int group, CtlRecord record) {
    if (record.isNull(field)) {
      return;
    }
    if (!decimal) {
      add(group, record.getLong(field), ONE_VALUE);
      return;
    }
    long value = record.getCompactDecimal(field);
    if (value == CompactDecimals.NONE) {
      states[2 * group + 1] += ONE_VALUE;
      overflow(group, record.getDecimal(field));
    } else {
      add(group, CompactDecimals.unscaled(value), ONE_VALUE | CompactDecimals.scale(value));
    }
  }

  private void add(int group, long unscaled, long countAndScale) {
    long own = states[2 * group + 1];
    long before = states[2 * group];
    long sum = before + unscaled;
    if (own == 0
        || (((own ^ countAndScale) & SCALE_MASK) == 0 && !overflowed(before, unscaled, sum))) {
      states[2 * group] = sum;
      states[2 * group + 1] = (own & ~SCALE_MASK) + countAndScale;
    } else {
      addRescaled(group, unscaled, countAndScale);
    }
  }

  private static boolean overflowed(long a, long b, long sum) {
    return ((a ^ sum) & (b ^ sum)) < 0;
  }

  private void addRescaled(int group, long unscaled, long countAndScale) {
    long before = states[2 * group];
    int ownScale = scaleOf(states[2 * group + 1]);
    int scale = Math.max(ownScale, scaleOf(countAndScale));
    long ownFactor = CompactDecimals.powerOfTen(scale - ownScale);
    long factor = CompactDecimals.powerOfTen(scale - scaleOf(countAndScale));
    long sum = before * ownFactor + unscaled * factor;
    if (!productFits(before, ownFactor)
        || !productFits(unscaled, factor)
        || overflowed(before * ownFactor, unscaled * factor, sum)) {
      overflow(group, BigDecimal.valueOf(before, ownScale));
      sum = unscaled;
      scale = scaleOf(countAndScale);
    }
    states[2 * group] = sum;
    states[2 * group + 1] =
        (states[2 * group + 1] & ~SCALE_MASK) + (countAndScale & ~SCALE_MASK) + scale;
  }

  private static boolean productFits(long a, long b) {
    return Math.multiplyHigh(a, b) == (a * b) >> (Long.SIZE - 1);
  }

  private static int scaleOf(long countAndScale) {
    return (int) (countAndScale & SCALE_MASK);
  }

  private void overflow(int group, @Nullable BigDecimal value) {
    if (value != null) {
      BigDecimal before = overflows.get(group);
      otherBytes += before == null ? BYTES_PER_OVERFLOW + value.precision() : 0;
      otherBytes += overflows.set(group, before == null ? value : before.add(value));
    }
  }

  @Override
  protected void merge(Accumulator source, int[] rows, int[] groups, int from, int to) {
    ExactSum other = (ExactSum) source;
    for (int i = from; i < to; i++) {
      add(groups[i], other.states[2 * rows[i]], other.states[2 * rows[i] + 1]);
      overflow(groups[i], other.overflows.get(rows[i]));
    }
  }

  @Override
  protected List<Type> partialTypes() {
    return List.of(Primitive.LONG, Primitive.LONG, Primitive.DECIMAL);
  }

  @Override
  protected void writePartial(int group, CtlRecord partial, int at) {
    partial.setLong(at, states[2 * group]);
    partial.setLong(at + 1, states[2 * group + 1]);
    partial.setSlot(at + 2, overflows.get(group));
  }

  @Override
  protected void mergePartial(int group, CtlRecord partial, int at) {
    add(group, partial.getLong(at), partial.getLong(at + 1));
    overflow(group, partial.getDecimal(at + 2));
  }

  @Override
  void result(int group, CtlRecord into, int target) {
    long unscaled = states[2 * group];
    long count = states[2 * group + 1] >>> SCALE_BITS;
    int scale = scaleOf(states[2 * group + 1]);
    BigDecimal overflow = overflows.get(group);
    long compact = CompactDecimals.of(unscaled, scale);
    if (count == 0) {
      into.setNull(target);
    } else if (mean || overflow != null || compact == CompactDecimals.NONE) {
      BigDecimal sum = BigDecimal.valueOf(unscaled, scale);
      into.setSlot(target, resultOf(overflow == null ? sum : sum.add(overflow), count));
    } else if (decimal) {
      into.setCompactDecimal(target, compact);
    } else {
      into.setLong(target, unscaled);
    }
  }

  private Object resultOf(BigDecimal sum, long count) {
    BigDecimal result = mean ? Decimals.divide(sum, BigDecimal.valueOf(count)) : sum;
    if (decimal) {
      return result;
    }
    if (mean) {
      return result.doubleValue();
    }
    if (sum.toBigInteger().bitLength() >= Long.SIZE) {
      throw new CtlError(
          "the sum " + sum + " is too large for a long; read the field as a decimal");
    }
    return sum.longValue();
  }
}
