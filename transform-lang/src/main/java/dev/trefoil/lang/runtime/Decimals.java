package dev.trefoil.lang.runtime;

import dev.trefoil.lang.types.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decimal arithmetic: 32 significant digits, truncated. */
public final class Decimals {
  public static final MathContext CONTEXT = new MathContext(32, RoundingMode.DOWN);

  private Decimals() {}

  public static BigDecimal of(long value) {
    return BigDecimal.valueOf(value);
  }

  /** The decimal with the digits that the number prints with. */
  public static BigDecimal of(double value) {
    if (!Double.isFinite(value)) {
      throw new CtlError(value + " cannot be a decimal");
    }
    return BigDecimal.valueOf(value);
  }

  public static BigDecimal add(BigDecimal a, BigDecimal b) {
    return a.add(b, CONTEXT);
  }

  public static BigDecimal subtract(BigDecimal a, BigDecimal b) {
    return a.subtract(b, CONTEXT);
  }

  public static BigDecimal multiply(BigDecimal a, BigDecimal b) {
    return a.multiply(b, CONTEXT);
  }

  public static BigDecimal divide(BigDecimal a, BigDecimal b) {
    return a.divide(divisor(a, b), CONTEXT);
  }

  public static BigDecimal remainder(BigDecimal a, BigDecimal b) {
    return a.remainder(divisor(a, b));
  }

  private static BigDecimal divisor(BigDecimal a, BigDecimal b) {
    if (b.signum() == 0) {
      throw Operators.divisionByZero(a);
    }
    return b;
  }

  /** Truncates a decimal, or those in a container, to the scale of the named field. */
  static @Nullable Object fit(
      @Nullable Object value, Digits digits, String field, @Nullable CallSite site) {
    if (value instanceof BigDecimal decimal) {
      long wholeDigits = (long) decimal.precision() - decimal.scale();
      if (decimal.signum() != 0 && wholeDigits > digits.precision() - digits.scale()) {
        throw new CtlError(
            Display.quoted(decimal) + " is too large for field '" + field + "', a " + digits);
      }
      BigDecimal kept =
          wholeDigits < -digits.scale()
              ? BigDecimal.valueOf(0, digits.scale())
              : decimal.setScale(digits.scale(), RoundingMode.DOWN);
      if (site != null && decimal.scale() > digits.scale() && kept.compareTo(decimal) != 0) {
        site.lost(Loss.cut(decimal, kept, () -> "field '" + field + "', a " + digits));
      }
      return kept;
    }
    if (value instanceof List) {
      Variants.list(value).replaceAll(item -> fit(item, digits, field, site));
    } else if (value instanceof Map) {
      Variants.map(value).replaceAll((key, item) -> fit(item, digits, field, site));
    }
    return value;
  }
}
