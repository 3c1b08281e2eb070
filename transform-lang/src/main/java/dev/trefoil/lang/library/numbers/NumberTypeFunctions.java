package dev.trefoil.lang.library.numbers;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Functions that turn a number or a boolean into another such type. */
public final class NumberTypeFunctions {
  // The nearest whole numbers that each type cannot hold.
  private static final BigDecimal BELOW_INTEGERS = BigDecimal.valueOf(Integer.MIN_VALUE - 1L);
  private static final BigDecimal ABOVE_INTEGERS = BigDecimal.valueOf(Integer.MAX_VALUE + 1L);
  private static final BigDecimal BELOW_LONGS =
      BigDecimal.valueOf(Long.MIN_VALUE).subtract(BigDecimal.ONE);
  private static final BigDecimal ABOVE_LONGS =
      BigDecimal.valueOf(Long.MAX_VALUE).add(BigDecimal.ONE);

  private NumberTypeFunctions() {}

  @CtlFunction("1 for true and 0 for false. Null gives null.")
  @Example(code = "bool2num(3 > 4)", gives = "0")
  public static @Nullable Integer bool2num(@Nullable Boolean value) {
    if (value == null) {
      return null;
    }
    return value ? 1 : 0;
  }

  @CtlFunction("False for zero and true for any other number. Null gives null.")
  @Example(code = "num2bool(-2)", gives = "true")
  @Example(code = "num2bool(0.00D)", gives = "false")
  public static @Nullable Boolean num2bool(@Nullable Integer value) {
    return value == null ? null : value != 0;
  }

  @CtlFunction
  public static @Nullable Boolean num2bool(@Nullable Long value) {
    return value == null ? null : value != 0;
  }

  @CtlFunction
  public static @Nullable Boolean num2bool(@Nullable Double value) {
    return value == null ? null : value != 0;
  }

  @CtlFunction
  public static @Nullable Boolean num2bool(@Nullable BigDecimal value) {
    return value == null ? null : value.signum() != 0;
  }

  @CtlFunction(
      "The number nearest to a decimal. It fails beyond the range of numbers. Null gives null.")
  @Example(code = "decimal2double(0.1250D)", gives = "0.125")
  public static @Nullable Double decimal2double(@Nullable BigDecimal value) {
    if (value == null) {
      return null;
    }
    double nearest = value.doubleValue();
    if (Double.isInfinite(nearest)) {
      throw mismatch(value, "a number");
    }
    return nearest;
  }

  @CtlFunction(
      "A decimal without its fraction. It fails if an integer cannot hold that. Null gives null.")
  @Example(code = "decimal2integer(-41.99D)", gives = "-41")
  @Example(code = "decimal2integer(5000000000D)", fails = "does not fit in an integer")
  public static @Nullable Integer decimal2integer(@Nullable BigDecimal value) {
    if (value == null) {
      return null;
    }
    if (value.compareTo(BELOW_INTEGERS) <= 0 || value.compareTo(ABOVE_INTEGERS) >= 0) {
      throw mismatch(value, "an integer");
    }
    return (int) wholePart(value);
  }

  @CtlFunction(
      "A decimal without its fraction. It fails if a long cannot hold that. Null gives null.")
  @Example(code = "decimal2long(5000000000.75D)", gives = "5000000000")
  public static @Nullable Long decimal2long(@Nullable BigDecimal value) {
    if (value == null) {
      return null;
    }
    if (value.compareTo(BELOW_LONGS) <= 0 || value.compareTo(ABOVE_LONGS) >= 0) {
      throw mismatch(value, "a long");
    }
    return wholePart(value);
  }

  @CtlFunction(
      "A number without its fraction. It fails if an integer cannot hold that, and on NaN."
          + " Null gives null.")
  @Example(code = "double2integer(41.99)", gives = "41")
  public static @Nullable Integer double2integer(@Nullable Double value) {
    if (value == null) {
      return null;
    }
    if (value > Integer.MIN_VALUE - 1.0 && value < Integer.MAX_VALUE + 1.0) {
      return value.intValue();
    }
    throw mismatch(value, "an integer");
  }

  @CtlFunction(
      "A number without its fraction. It fails if a long cannot hold that, and on NaN. Null"
          + " gives null.")
  @Example(code = "double2long(6.5e10)", gives = "65000000000")
  @Example(code = "double2long(1.0e19)", fails = "does not fit in a long")
  public static @Nullable Long double2long(@Nullable Double value) {
    if (value == null) {
      return null;
    }
    if (value >= -0x1p63 && value < 0x1p63) {
      return value.longValue();
    }
    throw mismatch(value, "a long");
  }

  @CtlFunction(
      "The same value as an integer. It fails if an integer cannot hold it. Null gives null.")
  @Example(code = "long2integer(-640L)", gives = "-640")
  @Example(code = "long2integer(5000000000L)", fails = "does not fit in an integer")
  public static @Nullable Integer long2integer(@Nullable Long value) {
    if (value == null) {
      return null;
    }
    if (value < Integer.MIN_VALUE || value > Integer.MAX_VALUE) {
      throw mismatch(value, "an integer");
    }
    return value.intValue();
  }

  /** A pure fraction is not rescaled, which would take long where it is very small. */
  private static long wholePart(BigDecimal value) {
    return value.precision() <= value.scale()
        ? 0
        : value.setScale(0, RoundingMode.DOWN).longValue();
  }

  private static CtlError mismatch(Number value, String type) {
    return new CtlError(Display.quoted(value) + " does not fit in " + type);
  }
}
