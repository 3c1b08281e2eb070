package dev.trefoil.sql;

import dev.trefoil.lang.runtime.Decimals;
import dev.trefoil.lang.runtime.Display;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The functions on decimals that a query's generated code calls instead of Calcite's. */
public final class ExactDecimals {
  private ExactDecimals() {}

  /** A number, or the text of one, with all its digits. */
  public static @Nullable BigDecimal of(@Nullable Object value) {
    if (value == null || value instanceof BigDecimal) {
      return (BigDecimal) value;
    }
    try {
      return new BigDecimal(value.toString().strip());
    } catch (NumberFormatException e) {
      throw new ArithmeticException(Display.quoted(value) + " is not a decimal");
    }
  }

  public static @Nullable BigDecimal divide(@Nullable Object dividend, @Nullable Object divisor) {
    BigDecimal above = of(dividend);
    BigDecimal below = of(divisor);
    return above == null || below == null ? null : Decimals.divide(above, below);
  }

  /** One spelling for all the decimals that are equal. */
  public static @Nullable BigDecimal key(@Nullable Object value) {
    BigDecimal decimal = of(value);
    return decimal == null ? null : decimal.stripTrailingZeros();
  }
}
