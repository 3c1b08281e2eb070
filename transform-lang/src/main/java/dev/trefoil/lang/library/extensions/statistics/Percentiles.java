package dev.trefoil.lang.library.extensions.statistics;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Percentiles, interpolated between the two nearest ranks. */
final class Percentiles {
  private Percentiles() {}

  static @Nullable Double ofNumbers(List<? extends Number> values, double percent) {
    check(percent);
    double[] sorted = new double[values.size()];
    int count = 0;
    for (Number value : values) {
      if (value != null) {
        sorted[count++] = value.doubleValue();
      }
    }
    if (count == 0) {
      return null;
    }
    Arrays.sort(sorted, 0, count);
    if (Double.isNaN(sorted[count - 1])) {
      return Double.NaN;
    }
    // In hundredths, so that a whole percentage meets no rounding before the last step.
    double rank = percent * (count - 1);
    int below = (int) (rank / 100);
    double beyond = rank - below * 100.0;
    if (beyond <= 0) {
      return sorted[below];
    }
    double step = (sorted[below + 1] - sorted[below]) * beyond / 100;
    return Double.isFinite(step)
        ? sorted[below] + step
        : sorted[below] * (1 - beyond / 100) + sorted[below + 1] * (beyond / 100);
  }

  static @Nullable BigDecimal ofDecimals(List<BigDecimal> values, double percent) {
    check(percent);
    List<BigDecimal> sorted = new ArrayList<>(values.size());
    NumericSample.of(values).each(sorted::add);
    if (sorted.isEmpty()) {
      return null;
    }
    Collections.sort(sorted);
    BigDecimal rank =
        BigDecimal.valueOf(percent).multiply(BigDecimal.valueOf(sorted.size() - 1, 2));
    int below = rank.intValue();
    BigDecimal fraction = rank.subtract(BigDecimal.valueOf(below));
    BigDecimal low = sorted.get(below);
    if (fraction.signum() == 0) {
      return low;
    }
    BigDecimal high = sorted.get(below + 1);
    BigDecimal step = high.subtract(low, Totals.WORKING).multiply(fraction);
    BigDecimal result = Decimals.add(low, step);
    int scale = Math.max(result.stripTrailingZeros().scale(), Math.max(low.scale(), high.scale()));
    return result.setScale(Math.min(scale, result.scale()), RoundingMode.UNNECESSARY);
  }

  private static void check(double percent) {
    if (!(percent >= 0 && percent <= 100)) {
      throw new CtlError("a percentile must be from 0 to 100, not " + percent);
    }
  }
}
