package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.AsciiDigits;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual spelling of a number straight into a slot: a minus, up to sixteen digits and a
 * point. Each method either stores what {@link PlainNumbers} would give, or says that it has not.
 */
final class ShortNumbers {
  private static final int MAX_LENGTH = 2 * ByteWords.SIZE;
  private static final long POINTS = ByteWords.repeat('.');

  private ShortNumbers() {}

  private static boolean isShort(byte[] bytes, int first, int to) {
    return first < to && to - first <= MAX_LENGTH && to <= bytes.length - ByteWords.SIZE;
  }

  static boolean readWhole(
      byte[] bytes, int from, int to, boolean asLong, CtlRecord record, int position) {
    int first = bytes[from] == '-' ? from + 1 : from;
    long magnitude = isShort(bytes, first, to) ? AsciiDigits.parse(bytes, first, to - first) : -1;
    long value = first > from ? -magnitude : magnitude;
    if (magnitude < 0 || (!asLong && value != (int) value)) {
      return false;
    }
    if (asLong) {
      record.setLong(position, value);
    } else {
      record.setInt(position, (int) value);
    }
    return true;
  }

  static boolean readDecimal(
      byte[] bytes, int from, int to, @Nullable Digits digits, CtlRecord record, int position) {
    long decimal = decimal(bytes, from, to);
    decimal = digits == null ? decimal : CompactDecimals.fit(decimal, digits);
    if (decimal == CompactDecimals.NONE) {
      return false;
    }
    record.setCompactDecimal(position, decimal);
    return true;
  }

  static boolean readNumber(byte[] bytes, int from, int to, CtlRecord record, int position) {
    long decimal = decimal(bytes, from, to);
    long magnitude = Math.abs(CompactDecimals.unscaled(decimal));
    if (decimal == CompactDecimals.NONE || magnitude > PlainNumbers.EXACT_IN_DOUBLE) {
      return false;
    }
    double quotient =
        (double) magnitude / (double) CompactDecimals.powerOfTen(CompactDecimals.scale(decimal));
    record.setDouble(position, bytes[from] == '-' ? -quotient : quotient);
    return true;
  }

  private static long decimal(byte[] bytes, int from, int to) {
    int first = bytes[from] == '-' ? from + 1 : from;
    if (!isShort(bytes, first, to)) {
      return CompactDecimals.NONE;
    }
    int point = first + ByteWords.first(ByteWords.matches(ByteWords.at(bytes, first), POINTS));
    if (point == first + ByteWords.SIZE && point < to) {
      point += ByteWords.first(ByteWords.matches(ByteWords.at(bytes, point), POINTS));
    }
    int scale = Math.max(0, to - point - 1);
    if (point == first || point == to - 1) {
      return CompactDecimals.NONE;
    }
    long whole = AsciiDigits.parse(bytes, first, Math.min(point, to) - first);
    long fraction = scale == 0 ? 0 : AsciiDigits.parse(bytes, point + 1, scale);
    long magnitude = whole * CompactDecimals.powerOfTen(scale) + fraction;
    return (whole | fraction) < 0
        ? CompactDecimals.NONE
        : CompactDecimals.of(first > from ? -magnitude : magnitude, scale);
  }
}
