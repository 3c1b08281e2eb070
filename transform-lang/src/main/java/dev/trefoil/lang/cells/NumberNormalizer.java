package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Spells a number that has thousands separators or a decimal comma in plain notation. */
final class NumberNormalizer {
  private static final int GROUP = 3;

  /** The hard space, the narrow hard space and the typeset apostrophe. */
  private static final byte[][] WIDE_MARKS = {
    "\u00a0".getBytes(UTF_8), "\u202f".getBytes(UTF_8), "\u2019".getBytes(UTF_8)
  };

  private final byte decimalMark;
  private byte[] plain = new byte[32];
  private int length;
  private int groupMark;
  private int wholeDigits;
  private boolean fraction;

  NumberNormalizer(char decimalMark) {
    this.decimalMark = (byte) decimalMark;
  }

  /** Whether the text has a lone point or comma that may separate thousands or start a fraction. */
  static boolean isAmbiguous(byte[] bytes, int from, int to) {
    int first = from < to && isSign(bytes[from]) ? from + 1 : from;
    int mark = to - GROUP - 1;
    if (mark <= first || mark - first > GROUP || bytes[first] == '0') {
      return false;
    }
    for (int at = first; at < to; at++) {
      if (at == mark ? bytes[at] != '.' && bytes[at] != ',' : !isDigit(bytes[at])) {
        return false;
      }
    }
    return true;
  }

  /** Whether the text, which is not empty, is a number with this decimal mark. */
  boolean read(byte[] bytes, int from, int to) {
    if (to - from > 2 * NumberFit.MAX_DIGITS) {
      return false;
    }
    plain = plain.length < to - from ? new byte[to - from] : plain;
    length = 0;
    int at = wholePart(bytes, copySign(bytes, from, to), to);
    fraction = at >= 0 && at + 1 < to && bytes[at] == decimalMark && isDigit(bytes[at + 1]);
    if (fraction) {
      plain[length++] = '.';
      at = copyDigits(bytes, at + 1, to);
    } else if (at < 0 || wholeDigits == 0) {
      return false;
    }
    if (at < to && groupMark == 0 && (bytes[at] == 'e' || bytes[at] == 'E')) {
      plain[length++] = 'E';
      int digits = copySign(bytes, at + 1, to);
      return digits < to && copyDigits(bytes, digits, to) == to;
    }
    return at == to;
  }

  /**
   * The offset after it, or -1 if its groups are not whole. In India all but the last are pairs.
   */
  private int wholePart(byte[] bytes, int first, int to) {
    groupMark = 0;
    int at = copyDigits(bytes, first, to);
    int digits = at - first;
    wholeDigits = digits;
    for (int width = markWidth(bytes, at, to); width > 0; width = markWidth(bytes, at, to)) {
      int mark = bytes[at + width - 1];
      boolean sound =
          groupMark == 0
              ? digits > 0 && digits <= GROUP && bytes[first] != '0'
              : mark == groupMark && (digits == GROUP || (digits == 2 && mark == ','));
      if (!sound) {
        return -1;
      }
      groupMark = mark;
      int start = at + width;
      at = copyDigits(bytes, start, to);
      digits = at - start;
      wholeDigits += digits;
    }
    return groupMark == 0 || digits == GROUP ? at : -1;
  }

  /** The number of bytes of the thousands separator at this offset, or 0. */
  private int markWidth(byte[] bytes, int at, int to) {
    if (at == to || bytes[at] == decimalMark) {
      return 0;
    }
    for (int i = 0; bytes[at] < 0 && i < WIDE_MARKS.length; i++) {
      byte[] mark = WIDE_MARKS[i];
      if (Arrays.equals(bytes, at, Math.min(to, at + mark.length), mark, 0, mark.length)) {
        return mark.length;
      }
    }
    return "., '".indexOf(bytes[at]) >= 0 ? 1 : 0;
  }

  private int copySign(byte[] bytes, int at, int to) {
    if (at == to || !isSign(bytes[at])) {
      return at;
    }
    plain[length++] = bytes[at];
    return at + 1;
  }

  private int copyDigits(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && isDigit(bytes[at])) {
      plain[length++] = bytes[at++];
    }
    return at;
  }

  private static boolean isSign(byte b) {
    return b == '-' || b == '+';
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  /** Holds the last number that was read, from its start to {@link #length}. */
  byte[] plain() {
    return plain;
  }

  int length() {
    return length;
  }

  boolean hasFraction() {
    return fraction;
  }

  boolean isGrouped() {
    return groupMark != 0;
  }

  boolean isGroupedByPointOrComma() {
    return groupMark == '.' || groupMark == ',';
  }

  /** Whether it is long enough for a thousands separator, and has none. */
  boolean lacksGroups() {
    return groupMark == 0 && wholeDigits > GROUP;
  }
}
