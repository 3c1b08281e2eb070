package dev.trefoil.lang.library.extensions.statistics;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Decimals;
import java.math.BigDecimal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The variance of a sample, in one pass. It is null for fewer than two values. */
final class Variances {
  private Variances() {}

  /** Welford's method, which stays accurate where the values are large and close together. */
  static @Nullable Double ofNumbers(CallSite site, NumericSample<? extends Number> values) {
    class Running implements Consumer<Number> {
      long seen;
      double mean;
      double squares;
      boolean finite = true;

      @Override
      public void accept(Number value) {
        double distance = value.doubleValue() - mean;
        seen++;
        finite &= Double.isFinite(value.doubleValue());
        mean += distance / seen;
        squares += distance * (value.doubleValue() - mean);
      }
    }
    Running running = new Running();
    long count = values.each(running);
    return count < 2
        ? null
        : Totals.checked(site, "the variance", running.squares / (count - 1), running.finite);
  }

  static @Nullable Double ofWholes(NumericSample<? extends Number> values) {
    BigDecimal variance =
        ofDecimals(
            visitor ->
                values.each(
                    value -> visitor.accept(BigDecimal.valueOf(NumericSample.whole(value)))));
    return variance == null ? null : variance.doubleValue();
  }

  static @Nullable BigDecimal ofDecimals(NumericSample<BigDecimal> values) {
    BigDecimal variance = precise(values);
    return variance == null ? null : variance.round(Decimals.CONTEXT);
  }

  static @Nullable BigDecimal deviationOfDecimals(NumericSample<BigDecimal> values) {
    BigDecimal variance = precise(values);
    return variance == null ? null : variance.sqrt(Decimals.CONTEXT);
  }

  private static @Nullable BigDecimal precise(NumericSample<BigDecimal> values) {
    BigDecimal[] sum = {BigDecimal.ZERO};
    BigDecimal[] squares = {BigDecimal.ZERO};
    long count =
        values.each(
            value -> {
              sum[0] = sum[0].add(value, Totals.WORKING);
              squares[0] = squares[0].add(value.multiply(value), Totals.WORKING);
            });
    if (count < 2) {
      return null;
    }
    BigDecimal n = BigDecimal.valueOf(count);
    BigDecimal spread = n.multiply(squares[0]).subtract(sum[0].multiply(sum[0]), Totals.WORKING);
    return spread.abs().divide(n.multiply(BigDecimal.valueOf(count - 1)), Totals.WORKING);
  }
}
