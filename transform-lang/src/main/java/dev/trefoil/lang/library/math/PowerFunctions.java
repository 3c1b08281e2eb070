package dev.trefoil.lang.library.math;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Decimals;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Loss;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Powers, roots and logarithms. */
public final class PowerFunctions {
  /** The least exponent that {@link BigDecimal#pow} refuses. */
  private static final BigDecimal EXPONENT_LIMIT = BigDecimal.valueOf(1_000_000_000);

  private PowerFunctions() {}

  @CtlFunction("The base of the natural logarithm.")
  @Example(code = "round(e(), 4)", gives = "2.7183")
  public static double e() {
    return Math.E;
  }

  @CtlFunction("`e()` raised to a power. Null fails.")
  @Example(code = "round(exp(2), 3)", gives = "7.389")
  public static double exp(CallSite site, double exponent) {
    double result = Math.exp(exponent);
    if (Double.isInfinite(result) && Double.isFinite(exponent)) {
      site.lost(Loss.infinite(() -> "exp(" + exponent + ")", result));
    }
    return result;
  }

  @CtlFunction
  public static double exp(CallSite site, int exponent) {
    return exp(site, (double) exponent);
  }

  @CtlFunction
  public static double exp(CallSite site, long exponent) {
    return exp(site, (double) exponent);
  }

  @CtlFunction
  public static double exp(CallSite site, BigDecimal exponent) {
    return exp(site, exponent.doubleValue());
  }

  @CtlFunction(
      "The natural logarithm: `-Infinity` for zero, and `NaN` for a negative value. Null fails.")
  @Example(code = "round(log(2), 4)", gives = "0.6931")
  public static double log(double value) {
    return Math.log(value);
  }

  @CtlFunction
  public static double log(BigDecimal value) {
    return Math.log(value.doubleValue());
  }

  @CtlFunction(
      "The logarithm to base 10: `-Infinity` for zero, and `NaN` for a negative value. Null fails.")
  @Example(code = "log10(100000)", gives = "5.0")
  public static double log10(double value) {
    return Math.log10(value);
  }

  @CtlFunction
  public static double log10(BigDecimal value) {
    return Math.log10(value.doubleValue());
  }

  @CtlFunction("The base raised to the exponent. Null fails.")
  @Example(code = "pow(9, 1.5)", gives = "27.0")
  public static double pow(CallSite site, double base, double exponent) {
    double result = Math.pow(base, exponent);
    if (Double.isInfinite(result)
        && base != 0
        && Double.isFinite(base)
        && Double.isFinite(exponent)) {
      site.lost(Loss.infinite(() -> "pow(" + base + ", " + exponent + ")", result));
    }
    return result;
  }

  @CtlFunction(
      "If either argument is a decimal, the exponent's fraction is dropped, and a negative"
          + " exponent fails.")
  @Example(code = "pow(1.1D, 2.9D)", gives = "1.21")
  public static BigDecimal pow(CallSite site, BigDecimal base, BigDecimal exponent) {
    if (exponent.abs().compareTo(EXPONENT_LIMIT) >= 0) {
      throw powerError(base, exponent, "the exponent has more than nine digits");
    }
    int times = exponent.abs().compareTo(BigDecimal.ONE) < 0 ? 0 : exponent.intValue();
    if (times < 0) {
      throw powerError(base, exponent, "the exponent of a decimal cannot be negative");
    }
    if (exponent.compareTo(BigDecimal.valueOf(times)) != 0) {
      site.lost(
          new Loss(
              () ->
                  "digits lost: the exponent "
                      + Display.quoted(exponent)
                      + " of a decimal is cut to "
                      + times,
              "for a fraction, convert both with decimal2double()"));
    }
    try {
      return base.pow(times, Decimals.CONTEXT);
    } catch (ArithmeticException e) {
      throw powerError(base, exponent, "the result is out of the range of a decimal");
    }
  }

  private static CtlError powerError(BigDecimal base, BigDecimal exponent, String reason) {
    return new CtlError(
        "cannot raise " + Display.quoted(base) + " to " + Display.quoted(exponent) + ": " + reason);
  }

  @CtlFunction("The square root. A negative value gives null, and null fails.")
  @Example(code = "sqrt(6.25)", gives = "2.5")
  @Example(code = "sqrt(-4)", gives = "<null>")
  public static @Nullable Double sqrt(double value) {
    return value < 0 ? null : Double.valueOf(Math.sqrt(value));
  }

  @CtlFunction
  public static @Nullable Double sqrt(BigDecimal value) {
    return sqrt(value.doubleValue());
  }
}
