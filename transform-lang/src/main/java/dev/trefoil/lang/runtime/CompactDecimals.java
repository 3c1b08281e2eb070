package dev.trefoil.lang.runtime;

import dev.trefoil.lang.types.Digits;
import java.math.BigDecimal;

/**
 * Decimals that fit one {@code long}: the unscaled value above five bits of scale. An operation
 * gives exactly what {@link Decimals} would, or else {@link #NONE}, which every later operation
 * passes on. So code tests once, at the end of a calculation, whether it needs {@link BigDecimal}.
 */
public final class CompactDecimals {
  /** Stands for null, and for a value that does not fit. Its scale is one that no value has. */
  public static final long NONE = -1;

  /** So many digits always fit a long. */
  public static final int MAX_DIGITS = 18;

  private static final int SCALE_BITS = 5;
  private static final long[] POWERS_OF_TEN = new long[MAX_DIGITS + 1];

  static {
    POWERS_OF_TEN[0] = 1;
    for (int i = 1; i <= MAX_DIGITS; i++) {
      POWERS_OF_TEN[i] = POWERS_OF_TEN[i - 1] * 10;
    }
  }

  private CompactDecimals() {}

  public static long powerOfTen(int exponent) {
    return POWERS_OF_TEN[exponent];
  }

  public static long of(long unscaled, int scale) {
    long shifted = unscaled << SCALE_BITS;
    return shifted >> SCALE_BITS == unscaled && scale >= 0 && scale <= MAX_DIGITS
        ? shifted | scale
        : NONE;
  }

  public static long of(BigDecimal value) {
    int scale = value.scale();
    return scale >= 0 && scale <= MAX_DIGITS && value.precision() <= MAX_DIGITS
        ? of(value.scaleByPowerOfTen(scale).longValue(), scale)
        : NONE;
  }

  public static long unscaled(long decimal) {
    return decimal >> SCALE_BITS;
  }

  public static int scale(long decimal) {
    return (int) decimal & ((1 << SCALE_BITS) - 1);
  }

  public static BigDecimal toBigDecimal(long decimal) {
    return BigDecimal.valueOf(unscaled(decimal), scale(decimal));
  }

  public static long add(long a, long b) {
    int scale = Math.max(scale(a), scale(b));
    long left = withScale(a, scale);
    long right = withScale(b, scale);
    return left == NONE || right == NONE ? NONE : of(unscaled(left) + unscaled(right), scale);
  }

  public static long subtract(long a, long b) {
    return add(a, negate(b));
  }

  public static long negate(long a) {
    return of(-unscaled(a), scale(a));
  }

  public static long multiply(long a, long b) {
    return product(unscaled(a), unscaled(b), scale(a) + scale(b));
  }

  private static long product(long a, long b, int scale) {
    long low = a * b;
    return Math.multiplyHigh(a, b) == low >> (Long.SIZE - 1) ? of(low, scale) : NONE;
  }

  /** The same value with another scale, if no digit is lost. */
  public static long withScale(long decimal, int scale) {
    int own = scale(decimal);
    if (own == scale) {
      return decimal;
    }
    if (own > MAX_DIGITS || scale > MAX_DIGITS || scale < 0) {
      return NONE;
    }
    if (own < scale) {
      return product(unscaled(decimal), POWERS_OF_TEN[scale - own], scale);
    }
    long divisor = POWERS_OF_TEN[own - scale];
    long kept = unscaled(decimal) / divisor;
    return kept * divisor == unscaled(decimal) ? of(kept, scale) : NONE;
  }

  /** The value as a field of that size holds it, if it fits with all its digits. */
  public static long fit(long decimal, Digits digits) {
    long scaled = decimal == NONE ? NONE : withScale(decimal, digits.scale());
    return Math.abs(unscaled(scaled)) < POWERS_OF_TEN[Math.min(digits.precision(), MAX_DIGITS)]
        ? scaled
        : NONE;
  }
}
