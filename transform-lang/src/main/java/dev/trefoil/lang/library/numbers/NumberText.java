package dev.trefoil.lang.library.numbers;

import dev.trefoil.lang.format.NumberPattern;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Finds the number in a text, by a pattern or, where that is null, in plain notation. A text that
 * holds none gives null and costs no exception, as testing dirty data is common.
 */
final class NumberText {
  private static final ArgumentCompiler<String, String, Void, NumberPattern> PATTERN =
      (settings, pattern, locale, unused) -> NumberPattern.of(settings, pattern, locale);
  private static final BigDecimal LEAST_LONG = BigDecimal.valueOf(Long.MIN_VALUE);
  private static final BigDecimal GREATEST_LONG = BigDecimal.valueOf(Long.MAX_VALUE);

  private NumberText() {}

  /** The compiled pattern; null, for plain notation, where neither it nor a locale is given. */
  static @Nullable NumberPattern pattern(
      CallSite site, @Nullable String pattern, @Nullable String locale) {
    boolean plain = (pattern == null || pattern.isEmpty()) && (locale == null || locale.isEmpty());
    return plain ? null : site.prepared(PATTERN, pattern, locale, null);
  }

  static @Nullable Integer toInteger(String text, @Nullable NumberPattern format) {
    return narrowed(toLong(text, format));
  }

  static @Nullable Integer narrowed(@Nullable Long value) {
    return value == null || value != value.intValue() ? null : value.intValue();
  }

  static @Nullable Long toLong(String text, @Nullable NumberPattern format) {
    if (format == null) {
      return toLong(text, 10);
    }
    if (!(format.tryParse(text) instanceof BigDecimal value)
        || value.compareTo(LEAST_LONG) < 0
        || value.compareTo(GREATEST_LONG) > 0) {
      return null;
    }
    long whole = value.longValue();
    return value.compareTo(BigDecimal.valueOf(whole)) == 0 ? whole : null;
  }

  static @Nullable Long toLong(String text, int radix) {
    if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
      throw new CtlError("the radix must be from 2 to 36, not " + radix);
    }
    int start = afterSign(text, 0);
    if (start == text.length()) {
      return null;
    }
    // Counted downwards, because the least long has no positive counterpart.
    long limit = text.charAt(0) == '-' ? Long.MIN_VALUE : -Long.MAX_VALUE;
    long limitBeforeDigit = limit / radix;
    long negated = 0;
    for (int i = start; i < text.length(); i++) {
      int digit = Character.digit(text.charAt(i), radix);
      if (digit < 0 || negated < limitBeforeDigit || negated * radix < limit + digit) {
        return null;
      }
      negated = negated * radix - digit;
    }
    return text.charAt(0) == '-' ? negated : -negated;
  }

  static @Nullable Double toDouble(String text, @Nullable NumberPattern format) {
    if (format != null) {
      Number number = format.tryParse(text);
      return number == null ? null : number.doubleValue();
    }
    return switch (text) {
      case "NaN", "Infinity", "+Infinity", "-Infinity" -> Double.valueOf(text);
      default -> isPlain(text) ? Double.valueOf(text) : null;
    };
  }

  static @Nullable BigDecimal toDecimal(String text, @Nullable NumberPattern format) {
    if (format != null) {
      return format.tryParse(text) instanceof BigDecimal value ? value : null;
    }
    return isPlain(text) && !hasHugeExponent(text) ? new BigDecimal(text) : null;
  }

  /**
   * Whether a text is a sign, digits with a point, and an exponent, of which only a digit is
   * needed.
   */
  private static boolean isPlain(String text) {
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    boolean point = at < text.length() && text.charAt(at) == '.';
    if (point) {
      at = afterDigits(text, at + 1);
    }
    if (at - start == (point ? 1 : 0)) {
      return false;
    }
    if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      int exponent = afterSign(text, at + 1);
      return exponent < text.length() && afterDigits(text, exponent) == text.length();
    }
    return at == text.length();
  }

  private static boolean hasHugeExponent(String plain) {
    int letter = Math.max(plain.indexOf('e'), plain.indexOf('E'));
    if (letter < 0) {
      return false;
    }
    Long exponent = toLong(plain.substring(afterSign(plain, letter + 1)), 10);
    return exponent == null || exponent > NumberPattern.MAX_EXPONENT;
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
