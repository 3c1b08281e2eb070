package dev.trefoil.pipeline.steps.groups;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Decimals;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sum or the mean of whole numbers or decimals. No digit is lost on the way. */
final class ExactSum implements Accumulator {
  private final boolean mean;
  private final boolean decimal;
  private BigDecimal sum = BigDecimal.ZERO;
  private long count;

  ExactSum(boolean mean, boolean decimal) {
    this.mean = mean;
    this.decimal = decimal;
  }

  @Override
  public void add(CtlRecord record, int field) {
    if (record.get(field) instanceof Number value) {
      sum =
          sum.add(
              value instanceof BigDecimal exact ? exact : BigDecimal.valueOf(value.longValue()));
      count++;
    }
  }

  @Override
  public Object partial() {
    return List.of(sum, count);
  }

  @Override
  public void merge(@Nullable Object partial) {
    List<?> parts = (List<?>) requireNonNull(partial);
    sum = sum.add((BigDecimal) parts.get(0));
    count += (Long) parts.get(1);
  }

  @Override
  public @Nullable Object result() {
    if (count == 0) {
      return null;
    }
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
