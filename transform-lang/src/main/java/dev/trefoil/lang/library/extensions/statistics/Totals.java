package dev.trefoil.lang.library.extensions.statistics;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Decimals;
import dev.trefoil.lang.runtime.Loss;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sums, products and means. Only a result must fit its type, not the steps on the way to it. */
final class Totals {
  /**
   * Enough digits for real data, but bounded, so that a sum of 1E+999999999 and 1 does not fill the
   * memory.
   */
  static final MathContext WORKING = new MathContext(200, RoundingMode.HALF_EVEN);

  private Totals() {}

  static int asInteger(BigInteger total, String what) {
    if (total.bitLength() >= Integer.SIZE) {
      String advice = total.bitLength() < Long.SIZE ? "longs" : "decimals";
      throw new CtlError("the " + what + " is too large for an integer; use " + advice);
    }
    return total.intValue();
  }

  static long asLong(BigInteger total, String what) {
    if (total.bitLength() >= Long.SIZE) {
      throw new CtlError("the " + what + " is too large for a long; use decimals");
    }
    return total.longValue();
  }

  static BigInteger wholeSum(NumericSample<? extends Number> values) {
    WholeSum sum = new WholeSum();
    values.each(sum);
    return sum.total();
  }

  static @Nullable Double wholeMean(NumericSample<? extends Number> values) {
    WholeSum sum = new WholeSum();
    long count = values.each(sum);
    return count == 0 ? null : sum.total().doubleValue() / count;
  }

  /** Exact where it fits a long; else some value that does not. */
  static BigInteger wholeProduct(NumericSample<? extends Number> values) {
    BigInteger[] product = {BigInteger.ONE};
    values.each(
        value -> {
          long factor = NumericSample.whole(value);
          if (factor == 0 || product[0].bitLength() <= Long.SIZE) {
            product[0] = product[0].multiply(BigInteger.valueOf(factor));
          }
        });
    return product[0];
  }

  static double numberSum(CallSite site, NumericSample<? extends Number> values) {
    FloatingSum sum = new FloatingSum();
    values.each(sum);
    return checked(site, "the sum", sum.dividedBy(1), Double.isFinite(sum.scaled));
  }

  static @Nullable Double numberMean(NumericSample<? extends Number> values) {
    FloatingSum sum = new FloatingSum();
    long count = values.each(sum);
    return count == 0 ? null : sum.dividedBy(count);
  }

  static double numberProduct(CallSite site, NumericSample<? extends Number> values) {
    double[] product = {1};
    boolean[] finite = {true};
    values.each(
        value -> {
          product[0] *= value.doubleValue();
          finite[0] &= Double.isFinite(value.doubleValue());
        });
    return checked(site, "the product", product[0], finite[0]);
  }

  /** Gives the result, which has overflowed if it is not finite although all its values were. */
  static double checked(CallSite site, String what, double result, boolean ofFiniteValues) {
    if (ofFiniteValues && !Double.isFinite(result)) {
      site.lost(Loss.infinite(() -> what, result));
    }
    return result;
  }

  static BigDecimal decimalSum(NumericSample<BigDecimal> values) {
    BigDecimal[] sum = {BigDecimal.ZERO};
    values.each(value -> sum[0] = sum[0].add(value, WORKING));
    return sum[0];
  }

  static @Nullable BigDecimal decimalMean(NumericSample<BigDecimal> values) {
    BigDecimal[] sum = {BigDecimal.ZERO};
    long count = values.each(value -> sum[0] = sum[0].add(value, WORKING));
    return count == 0 ? null : Decimals.divide(sum[0], BigDecimal.valueOf(count));
  }

  static BigDecimal decimalProduct(NumericSample<BigDecimal> values) {
    BigDecimal[] product = {BigDecimal.ONE};
    values.each(value -> product[0] = product[0].multiply(value, WORKING));
    return product[0].round(Decimals.CONTEXT);
  }

  /** A sum of numbers, beside a scaled one that stands in where it overflows. */
  private static final class FloatingSum implements Consumer<Number> {
    private static final double SCALE = 0x1p-64;

    private double plain;
    private double scaled;

    @Override
    public void accept(Number value) {
      plain += value.doubleValue();
      scaled += value.doubleValue() * SCALE;
    }

    double dividedBy(long count) {
      return Double.isFinite(plain) ? plain / count : scaled / count / SCALE;
    }
  }

  /** A long that counts how often it has wrapped around, and in which direction. */
  private static final class WholeSum implements Consumer<Number> {
    private long low;
    private long wraps;

    @Override
    public void accept(Number value) {
      long term = NumericSample.whole(value);
      long next = low + term;
      if (((low ^ next) & (term ^ next)) < 0) {
        wraps += Long.signum(term);
      }
      low = next;
    }

    BigInteger total() {
      return BigInteger.valueOf(wraps).shiftLeft(Long.SIZE).add(BigInteger.valueOf(low));
    }
  }
}
