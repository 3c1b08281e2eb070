package dev.trefoil.lang.library.extensions.statistics;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlStream;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where values lie, and how far apart. */
public final class SpreadFunctions {
  private SpreadFunctions() {}

  @CtlFunction(
      name = "median",
      value =
          "The middle value, or the mean of the two middle values. Nulls are skipped, and no values give null.")
  @Example(code = "median([7, 1, 2, 100])", gives = "4.5")
  public static @Nullable Double medianOfIntegers(List<Integer> values) {
    return Percentiles.ofNumbers(values, 50);
  }

  @CtlFunction(name = "median")
  public static @Nullable Double medianOfLongs(List<Long> values) {
    return Percentiles.ofNumbers(values, 50);
  }

  @CtlFunction(name = "median")
  public static @Nullable Double medianOfNumbers(List<Double> values) {
    return Percentiles.ofNumbers(values, 50);
  }

  @CtlFunction(name = "median")
  public static @Nullable BigDecimal medianOfDecimals(List<BigDecimal> values) {
    return Percentiles.ofDecimals(values, 50);
  }

  @CtlFunction(
      name = "percentile",
      value =
          "The value that lies `percent` (0 to 100) of the way through the sorted values, on a straight line between its two neighbours. Nulls are skipped, and no values give null.")
  @Example(code = "percentile([10, 20, 30], 90)", gives = "28.0")
  @Example(code = "percentile([10, 20], 101)", fails = "from 0 to 100")
  public static @Nullable Double percentileOfIntegers(List<Integer> values, double percent) {
    return Percentiles.ofNumbers(values, percent);
  }

  @CtlFunction(name = "percentile")
  public static @Nullable Double percentileOfLongs(List<Long> values, double percent) {
    return Percentiles.ofNumbers(values, percent);
  }

  @CtlFunction(name = "percentile")
  public static @Nullable Double percentileOfNumbers(List<Double> values, double percent) {
    return Percentiles.ofNumbers(values, percent);
  }

  @CtlFunction(name = "percentile")
  public static @Nullable BigDecimal percentileOfDecimals(List<BigDecimal> values, double percent) {
    return Percentiles.ofDecimals(values, percent);
  }

  @CtlFunction(
      name = "variance",
      value =
          "The variance of a sample, in a list or a stream: the divisor is one less than the count. Nulls are skipped, and fewer than two values give null.")
  @Example(code = "variance([1, 5])", gives = "8.0")
  public static @Nullable Double varianceOfIntegers(List<Integer> values) {
    return Variances.ofWholes(NumericSample.of(values));
  }

  @CtlFunction(name = "variance")
  public static @Nullable Double varianceOfLongs(List<Long> values) {
    return Variances.ofWholes(NumericSample.of(values));
  }

  @CtlFunction(name = "variance")
  public static @Nullable Double varianceOfNumbers(CallSite site, List<Double> values) {
    return Variances.ofNumbers(site, NumericSample.of(values));
  }

  @CtlFunction(name = "variance")
  public static @Nullable BigDecimal varianceOfDecimals(List<BigDecimal> values) {
    return Variances.ofDecimals(NumericSample.of(values));
  }

  @CtlFunction(name = "variance")
  public static @Nullable Double varianceOfIntegers(CtlStream<Integer> values) {
    return Variances.ofWholes(NumericSample.of(values));
  }

  @CtlFunction(name = "variance")
  public static @Nullable Double varianceOfLongs(CtlStream<Long> values) {
    return Variances.ofWholes(NumericSample.of(values));
  }

  @CtlFunction(name = "variance")
  public static @Nullable Double varianceOfNumbers(CallSite site, CtlStream<Double> values) {
    return Variances.ofNumbers(site, NumericSample.of(values));
  }

  @CtlFunction(name = "variance")
  public static @Nullable BigDecimal varianceOfDecimals(CtlStream<BigDecimal> values) {
    return Variances.ofDecimals(NumericSample.of(values));
  }

  @CtlFunction(
      name = "stdDev",
      value =
          "The standard deviation of a sample, which is the square root of its `variance`. Nulls are skipped, and fewer than two values give null.")
  @Example(code = "stdDev([10, 13, 16])", gives = "3.0")
  public static @Nullable Double stdDevOfIntegers(List<Integer> values) {
    return root(Variances.ofWholes(NumericSample.of(values)));
  }

  @CtlFunction(name = "stdDev")
  public static @Nullable Double stdDevOfLongs(List<Long> values) {
    return root(Variances.ofWholes(NumericSample.of(values)));
  }

  @CtlFunction(name = "stdDev")
  public static @Nullable Double stdDevOfNumbers(CallSite site, List<Double> values) {
    return root(Variances.ofNumbers(site, NumericSample.of(values)));
  }

  @CtlFunction(name = "stdDev")
  public static @Nullable BigDecimal stdDevOfDecimals(List<BigDecimal> values) {
    return Variances.deviationOfDecimals(NumericSample.of(values));
  }

  @CtlFunction(name = "stdDev")
  public static @Nullable Double stdDevOfIntegers(CtlStream<Integer> values) {
    return root(Variances.ofWholes(NumericSample.of(values)));
  }

  @CtlFunction(name = "stdDev")
  public static @Nullable Double stdDevOfLongs(CtlStream<Long> values) {
    return root(Variances.ofWholes(NumericSample.of(values)));
  }

  @CtlFunction(name = "stdDev")
  public static @Nullable Double stdDevOfNumbers(CallSite site, CtlStream<Double> values) {
    return root(Variances.ofNumbers(site, NumericSample.of(values)));
  }

  @CtlFunction(name = "stdDev")
  public static @Nullable BigDecimal stdDevOfDecimals(CtlStream<BigDecimal> values) {
    return Variances.deviationOfDecimals(NumericSample.of(values));
  }

  private static @Nullable Double root(@Nullable Double variance) {
    return variance == null ? null : Math.sqrt(variance);
  }
}
