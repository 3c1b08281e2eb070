package dev.trefoil.lang.format;

/** The digits of a fraction of a second. */
final class Fractions {
  static final int MILLI_DIGITS = 3;
  static final int NANO_DIGITS = 9;
  static final int NANOS_PER_MILLI = 1_000_000;

  /** Keeps the fraction's place in a text. Unicode reserves it for such internal uses. */
  static final String MARK = String.valueOf(Character.MAX_VALUE);

  private static final int[] UNITS = {
    1_000_000_000, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1_000, 100, 10, 1
  };

  private Fractions() {}

  /** The nanoseconds that the last of so many digits counts, for up to nine. */
  static int unit(int digits) {
    return UNITS[digits];
  }

  /** The fewest of 0, 3, 6 and 9 digits that lose nothing. */
  static int width(int nanos) {
    return nanos == 0 ? 0 : nanos % NANOS_PER_MILLI == 0 ? 3 : nanos % 1000 == 0 ? 6 : 9;
  }

  /** Exactly so many digits, rounded down. */
  static String text(int nanos, int width) {
    String nine = Integer.toString(unit(0) + nanos).substring(1);
    return width <= NANO_DIGITS ? nine.substring(0, width) : nine + "0".repeat(width - NANO_DIGITS);
  }

  /** The nanoseconds in the first nine of some digits. */
  static int nanos(String text, int from, int to) {
    int nanos = 0;
    for (int at = from; at < from + NANO_DIGITS; at++) {
      nanos = nanos * 10 + (at < to ? Character.digit(text.charAt(at), 10) : 0);
    }
    return nanos;
  }

  /** Whether a digit after the ninth is not zero. */
  static boolean isTooFine(String text, int from, int to) {
    for (int at = from + NANO_DIGITS; at < to; at++) {
      if (Character.digit(text.charAt(at), 10) != 0) {
        return true;
      }
    }
    return false;
  }
}
