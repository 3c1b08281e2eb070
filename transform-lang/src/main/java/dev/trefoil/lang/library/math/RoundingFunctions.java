package dev.trefoil.lang.library.math;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CtlError;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Functions that round. */
public final class RoundingFunctions {
  /** More zeros than this are not written out, so that a wild argument cannot exhaust memory. */
  private static final int MAX_PADDING = 1000;

  /** From here on, every number is whole. */
  private static final double ALL_WHOLE = 0x1p52;

  private RoundingFunctions() {}

  @CtlFunction(
      "The least whole value that is not below the argument. An integer or a long gives a number."
          + " Null fails.")
  @Example(code = "ceil(6.1)", gives = "7.0")
  @Example(code = "ceil(-6.9D)", gives = "-6")
  public static double ceil(double value) {
    return Math.ceil(value);
  }

  @CtlFunction
  public static BigDecimal ceil(BigDecimal value) {
    return toPlaces(value, 0, RoundingMode.CEILING);
  }

  @CtlFunction(
      "The greatest whole value that is not above the argument. An integer or a long gives a"
          + " number. Null fails.")
  @Example(code = "floor(6.9)", gives = "6.0")
  @Example(code = "floor(-6.1D)", gives = "-7")
  public static double floor(double value) {
    return Math.floor(value);
  }

  @CtlFunction
  public static BigDecimal floor(BigDecimal value) {
    return toPlaces(value, 0, RoundingMode.FLOOR);
  }

  @CtlFunction(
      "The nearest whole value. Half-way, a number goes to the greater neighbour, and every other"
          + " type away from zero. Fails on null, and where the result does not fit its type.")
  @Example(code = "round(-7.5)", gives = "-7")
  @Example(code = "round(-7.5D)", gives = "-8")
  public static long round(double value) {
    if (value >= -0x1p63 && value < 0x1p63) {
      return Math.round(value);
    }
    throw new CtlError("cannot round " + value + " to a long");
  }

  /** Avoids converting a long to a number, which holds only 53 of its bits. */
  @CtlFunction
  public static long round(long value) {
    return value;
  }

  @CtlFunction
  public static BigDecimal round(BigDecimal value) {
    return round(value, 0);
  }

  @CtlFunction(
      "Keeps so many places after the point. Negative places round to tens, hundreds and so on.")
  @Example(code = "round(19.995D, 2)", gives = "20.00")
  @Example(code = "round(8650, -2)", gives = "8700")
  public static BigDecimal round(BigDecimal value, int places) {
    return toPlaces(value, places, RoundingMode.HALF_UP);
  }

  @CtlFunction
  public static int round(int value, int places) {
    return places >= 0 ? value : roundWhole(value, places, Integer.SIZE, "an integer").intValue();
  }

  @CtlFunction
  public static long round(long value, int places) {
    return places >= 0 ? value : roundWhole(value, places, Long.SIZE, "a long").longValue();
  }

  @CtlFunction(
      "A number is binary, so one that is written as a half may lie just below it. Round money as"
          + " a decimal.")
  @Example(code = "round(1.255, 2)", gives = "1.25")
  public static double round(double value, int places) {
    double factor = Math.pow(10, Math.abs((double) places));
    double scaled = places < 0 ? value / factor : value * factor;
    if (!Double.isFinite(scaled) || Math.abs(scaled) >= ALL_WHOLE) {
      return value;
    }
    double whole = (double) Math.round(scaled);
    if (whole == 0) {
      return 0;
    }
    return places < 0 ? whole * factor : whole / factor;
  }

  @CtlFunction(
      "The nearest whole value, and half-way the even neighbour: banker's rounding. Null fails.")
  @Example(code = "roundHalfToEven(6.5D)", gives = "6")
  @Example(code = "roundHalfToEven(7.5D)", gives = "8")
  public static BigDecimal roundHalfToEven(BigDecimal value) {
    return roundHalfToEven(value, 0);
  }

  @CtlFunction(
      "Keeps so many places after the point. Negative places round to tens, hundreds and so on.")
  @Example(code = "roundHalfToEven(0.125D, 2)", gives = "0.12")
  public static BigDecimal roundHalfToEven(BigDecimal value, int places) {
    return toPlaces(value, places, RoundingMode.HALF_EVEN);
  }

  private static BigInteger roundWhole(long value, int places, int bits, String type) {
    BigInteger rounded = round(BigDecimal.valueOf(value), places).toBigInteger();
    if (rounded.bitLength() >= bits) {
      throw new CtlError(value + " rounds to " + rounded + ", which does not fit " + type);
    }
    return rounded;
  }

  private static BigDecimal toPlaces(BigDecimal value, int places, RoundingMode mode) {
    long dropped = (long) value.scale() - places;
    if (dropped < -MAX_PADDING) {
      return value;
    }
    // Far below the last place that is kept, only the sign matters.
    boolean negligible = dropped > value.precision() + 1L;
    BigDecimal rounded =
        (negligible ? BigDecimal.valueOf(value.signum(), places + 2) : value)
            .setScale(places, mode);
    if (places >= 0) {
      return rounded;
    }
    return rounded.signum() == 0 ? BigDecimal.ZERO : toPlaces(rounded, 0, mode);
  }
}
