package dev.trefoil.lang.cells;

import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Primitive;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Gives a decimal the type of a numeric field, unless that would change it. */
final class NumberFit {
  /** Without a limit, a short text with an exponent could stand for a gigabyte of digits. */
  static final int MAX_DIGITS = 10_000;

  private static final int LONG_DIGITS = 19;

  private NumberFit() {}

  /** Refuses, unread, a text that would take quadratic time and then be too long anyway. */
  static void checkLength(byte[] bytes, int from, int to) {
    if (to - from > 2 * MAX_DIGITS) {
      throw CellParsers.invalidValue(bytes, from, to, "is too long to be a number");
    }
  }

  static boolean isTooLong(BigDecimal value) {
    return Math.max(0, wholeDigits(value)) + Math.max(0, value.scale()) > MAX_DIGITS;
  }

  /** The bytes are those that the value was read from, for messages. */
  static Number fit(
      BigDecimal value, Primitive type, @Nullable Digits digits, byte[] bytes, int from, int to) {
    String fault = fault(value, type, digits);
    if (fault != null) {
      throw CellParsers.invalidValue(bytes, from, to, fault);
    }
    return switch (type) {
      case INTEGER -> Integer.valueOf(value.intValue());
      case LONG -> Long.valueOf(value.longValue());
      case NUMBER -> Double.valueOf(Double.parseDouble(value.toString()));
      default -> digits == null ? value : value.setScale(digits.scale(), RoundingMode.UNNECESSARY);
    };
  }

  private static @Nullable String fault(BigDecimal value, Primitive type, @Nullable Digits digits) {
    if (isTooLong(value)) {
      return "has more than " + MAX_DIGITS + " digits when written out";
    }
    if (value.signum() == 0) {
      return null;
    }
    if (type == Primitive.NUMBER) {
      double nearest = Double.parseDouble(value.toString());
      return Double.isInfinite(nearest) || nearest == 0
          ? "is out of the range of a number; a decimal can hold it"
          : null;
    }
    if (type == Primitive.DECIMAL) {
      if (digits != null && wholeDigits(value) > digits.precision() - digits.scale()) {
        return "is too large for a " + digits;
      }
      return digits != null && hasMorePlaces(value, digits.scale())
          ? "has more decimal places than a " + digits + " holds"
          : null;
    }
    if (hasMorePlaces(value, 0)) {
      return "is not a whole number";
    }
    if (wholeDigits(value) > LONG_DIGITS || value.toBigInteger().bitLength() >= Long.SIZE) {
      return "is too large for " + noun(type) + "; a decimal can hold it";
    }
    return type == Primitive.INTEGER && value.longValue() != value.intValue()
        ? "is too large for an integer; a long can hold it"
        : null;
  }

  static String noun(Primitive type) {
    return (type == Primitive.INTEGER ? "an " : "a ") + type;
  }

  private static long wholeDigits(BigDecimal value) {
    return (long) value.precision() - value.scale();
  }

  private static boolean hasMorePlaces(BigDecimal value, int scale) {
    return value.scale() > scale && value.setScale(scale, RoundingMode.DOWN).compareTo(value) != 0;
  }
}
