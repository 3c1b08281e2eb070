package dev.trefoil.lang.library.extensions.statistics;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlStream;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sums, products and means. */
public final class TotalFunctions {
  private TotalFunctions() {}

  @CtlFunction(
      name = "sum",
      value =
          "Adds up a list or a stream. Nulls are skipped, and no values give 0. A sum that is too large for an integer or a long fails.")
  @Example(code = "sum([4, null, 8])", gives = "12")
  @Example(code = "sum([2000000000, 2000000000])", fails = "too large for an integer")
  public static int sumOfIntegers(List<Integer> values) {
    return Totals.asInteger(Totals.wholeSum(NumericSample.of(values)), "sum");
  }

  @CtlFunction(name = "sum")
  public static long sumOfLongs(List<Long> values) {
    return Totals.asLong(Totals.wholeSum(NumericSample.of(values)), "sum");
  }

  @CtlFunction(name = "sum")
  public static double sumOfNumbers(CallSite site, List<Double> values) {
    return Totals.numberSum(site, NumericSample.of(values));
  }

  @CtlFunction(name = "sum", value = "Decimals are added exactly.")
  @Example(code = "sum([0.10D, 0.20D])", gives = "0.30")
  public static BigDecimal sumOfDecimals(List<BigDecimal> values) {
    return Totals.decimalSum(NumericSample.of(values));
  }

  @CtlFunction(name = "sum")
  public static int sumOfIntegers(CtlStream<Integer> values) {
    return Totals.asInteger(Totals.wholeSum(NumericSample.of(values)), "sum");
  }

  @CtlFunction(name = "sum")
  public static long sumOfLongs(CtlStream<Long> values) {
    return Totals.asLong(Totals.wholeSum(NumericSample.of(values)), "sum");
  }

  @CtlFunction(name = "sum")
  public static double sumOfNumbers(CallSite site, CtlStream<Double> values) {
    return Totals.numberSum(site, NumericSample.of(values));
  }

  @CtlFunction(name = "sum")
  public static BigDecimal sumOfDecimals(CtlStream<BigDecimal> values) {
    return Totals.decimalSum(NumericSample.of(values));
  }

  @CtlFunction(
      name = "product",
      value =
          "Multiplies the values of a list or a stream. Nulls are skipped, and no values give 1. A product that is too large for an integer or a long fails.")
  @Example(code = "product(1..5)", gives = "120")
  @Example(code = "product(1..13)", fails = "too large for an integer")
  public static int productOfIntegers(List<Integer> values) {
    return Totals.asInteger(Totals.wholeProduct(NumericSample.of(values)), "product");
  }

  @CtlFunction(name = "product")
  public static long productOfLongs(List<Long> values) {
    return Totals.asLong(Totals.wholeProduct(NumericSample.of(values)), "product");
  }

  @CtlFunction(name = "product")
  public static double productOfNumbers(CallSite site, List<Double> values) {
    return Totals.numberProduct(site, NumericSample.of(values));
  }

  @CtlFunction(name = "product", value = "Like `*`, it keeps 32 significant digits.")
  @Example(code = "product([1.1D, 1.1D])", gives = "1.21")
  public static BigDecimal productOfDecimals(List<BigDecimal> values) {
    return Totals.decimalProduct(NumericSample.of(values));
  }

  @CtlFunction(name = "product")
  public static int productOfIntegers(CtlStream<Integer> values) {
    return Totals.asInteger(Totals.wholeProduct(NumericSample.of(values)), "product");
  }

  @CtlFunction(name = "product")
  public static long productOfLongs(CtlStream<Long> values) {
    return Totals.asLong(Totals.wholeProduct(NumericSample.of(values)), "product");
  }

  @CtlFunction(name = "product")
  public static double productOfNumbers(CallSite site, CtlStream<Double> values) {
    return Totals.numberProduct(site, NumericSample.of(values));
  }

  @CtlFunction(name = "product")
  public static BigDecimal productOfDecimals(CtlStream<BigDecimal> values) {
    return Totals.decimalProduct(NumericSample.of(values));
  }

  @CtlFunction(
      name = "avg",
      value =
          "The arithmetic mean of a list or a stream. Nulls are skipped, and no values give null.")
  @Example(code = "avg([3, null, 4])", gives = "3.5")
  public static @Nullable Double avgOfIntegers(List<Integer> values) {
    return Totals.wholeMean(NumericSample.of(values));
  }

  @CtlFunction(name = "avg")
  public static @Nullable Double avgOfLongs(List<Long> values) {
    return Totals.wholeMean(NumericSample.of(values));
  }

  @CtlFunction(name = "avg")
  public static @Nullable Double avgOfNumbers(List<Double> values) {
    return Totals.numberMean(NumericSample.of(values));
  }

  @CtlFunction(name = "avg", value = "Like `/`, it keeps 32 significant digits.")
  @Example(code = "avg([9.90D, 0.20D])", gives = "5.05")
  public static @Nullable BigDecimal avgOfDecimals(List<BigDecimal> values) {
    return Totals.decimalMean(NumericSample.of(values));
  }

  @CtlFunction(name = "avg")
  public static @Nullable Double avgOfIntegers(CtlStream<Integer> values) {
    return Totals.wholeMean(NumericSample.of(values));
  }

  @CtlFunction(name = "avg")
  public static @Nullable Double avgOfLongs(CtlStream<Long> values) {
    return Totals.wholeMean(NumericSample.of(values));
  }

  @CtlFunction(name = "avg")
  public static @Nullable Double avgOfNumbers(CtlStream<Double> values) {
    return Totals.numberMean(NumericSample.of(values));
  }

  @CtlFunction(name = "avg")
  public static @Nullable BigDecimal avgOfDecimals(CtlStream<BigDecimal> values) {
    return Totals.decimalMean(NumericSample.of(values));
  }
}
