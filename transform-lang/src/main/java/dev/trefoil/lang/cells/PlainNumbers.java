package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Primitive;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers with a point and no grouping. Those of up to 18 digits go from bytes to a value
 * directly; the others, and all that are refused, go through {@link BigDecimal}.
 */
final class PlainNumbers implements CellParser {
  /**
   * Up to here a long is exact as a double, as are the powers, so their quotient is the nearest.
   */
  static final long EXACT_IN_DOUBLE = 1L << 53;

  private final Primitive type;
  private final @Nullable Digits digits;

  PlainNumbers(Primitive type, @Nullable Digits digits) {
    this.type = type;
    this.digits = digits;
  }

  @Override
  public Object parse(byte[] bytes, int from, int to) {
    boolean negative = bytes[from] == '-';
    int first = negative ? from + 1 : from;
    if (to - first > CompactDecimals.MAX_DIGITS) {
      return parseAny(bytes, from, to);
    }
    long magnitude = 0;
    int point = -1;
    for (int at = first; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        magnitude = magnitude * 10 + digit;
      } else if (bytes[at] == '.' && point < 0) {
        point = at;
      } else {
        return parseAny(bytes, from, to);
      }
    }
    int scale = point < 0 ? 0 : to - point - 1;
    boolean complete = point < 0 ? to > first : scale > 0;
    Object value = complete ? shortValue(negative, magnitude, scale) : null;
    return value != null ? value : parseAny(bytes, from, to);
  }

  /** Null where {@link #parseAny} must decide. */
  private @Nullable Object shortValue(boolean negative, long magnitude, int scale) {
    long unscaled = negative ? -magnitude : magnitude;
    if (type == Primitive.LONG) {
      return scale == 0 ? Long.valueOf(unscaled) : null;
    }
    if (type == Primitive.INTEGER) {
      return scale == 0 && unscaled == (int) unscaled ? Integer.valueOf((int) unscaled) : null;
    }
    if (type == Primitive.NUMBER) {
      double quotient = (double) magnitude / CompactDecimals.powerOfTen(scale);
      return magnitude <= EXACT_IN_DOUBLE ? Double.valueOf(negative ? -quotient : quotient) : null;
    }
    if (digits == null) {
      return BigDecimal.valueOf(unscaled, scale);
    }
    int zeros = digits.scale() - scale;
    int room = Math.min(digits.precision(), CompactDecimals.MAX_DIGITS) - zeros;
    return zeros >= 0 && room >= 0 && magnitude < CompactDecimals.powerOfTen(room)
        ? BigDecimal.valueOf(unscaled * CompactDecimals.powerOfTen(zeros), digits.scale())
        : null;
  }

  private Object parseAny(byte[] bytes, int from, int to) {
    NumberFit.checkLength(bytes, from, to);
    // Latin-1 has no digits but ASCII's, whereas BigDecimal takes those of every script.
    String text = new String(bytes, from, to - from, ISO_8859_1);
    if (type == Primitive.NUMBER && isNotFinite(text)) {
      return Double.valueOf(text);
    }
    BigDecimal value;
    try {
      value = new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw notANumber(bytes, from, to, isLocalNotation(text));
    }
    // "1.000" is a thousand in many locales, and "1.2E+15" is what a spreadsheet leaves of an ID.
    if ((type == Primitive.INTEGER || type == Primitive.LONG)
        && (!isWhole(text) || NumberNormalizer.isAmbiguous(bytes, from, to))) {
      throw notANumber(bytes, from, to, false);
    }
    if (type == Primitive.NUMBER && value.signum() == 0) {
      return Double.valueOf(text);
    }
    return NumberFit.fit(value, type, digits, bytes, from, to);
  }

  static boolean isNotFinite(String text) {
    return text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity");
  }

  /** Whether it has no exponent, and only zeros after a point. */
  private static boolean isWhole(String number) {
    int point = number.indexOf('.');
    return number.indexOf('e') < 0
        && number.indexOf('E') < 0
        && (point < 0 || number.chars().skip(point + 1L).allMatch(c -> c == '0'));
  }

  private static boolean isLocalNotation(String text) {
    return text.chars().anyMatch(Character::isDigit)
        && text.chars()
            .skip(text.startsWith("-") ? 1 : 0)
            .allMatch(c -> Character.isDigit(c) || ",.' ".indexOf(c) >= 0);
  }

  /** For a text of which {@link NumberNormalizer#isAmbiguous} holds. */
  static CtlError ambiguous(Primitive type, byte[] bytes, int from, int to) {
    String whole = new String(bytes, from, to - from - 4, ISO_8859_1);
    String rest = new String(bytes, to - 3, 3, ISO_8859_1);
    return CellParsers.invalidValue(
        bytes,
        from,
        to,
        "is not "
            + NumberFit.noun(type)
            + " beyond doubt: it could be "
            + whole
            + rest
            + " or "
            + whole
            + "."
            + rest
            + "; give the field a locale, such as en_US or de_DE, to say which");
  }

  private CtlError notANumber(byte[] bytes, int from, int to, boolean local) {
    if (NumberNormalizer.isAmbiguous(bytes, from, to)) {
      return ambiguous(type, bytes, from, to);
    }
    String hint =
        local
            ? "; for a decimal comma or thousands separators, give the field a locale"
            : FormatHint.of(
                Utf8.show(bytes, from, Math.min(to, from + Utf8.EXCERPT_SIZE)), type, digits);
    return CellParsers.invalidValue(bytes, from, to, "is not " + NumberFit.noun(type) + hint);
  }
}
