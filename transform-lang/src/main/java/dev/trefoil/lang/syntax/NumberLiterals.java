package dev.trefoil.lang.syntax;

import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.source.Diagnostics;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.Optional;

/** Reads the literals that start with a digit: numbers and dates. */
final class NumberLiterals {
  private static final String DATE = "9999-99-99";
  private static final String TIME = " 99:99:99";
  private static final int MAX_LENGTH = 1000;
  private static final int MAX_FRACTION_DIGITS = 9;

  private final SourceCursor cursor;
  private final Diagnostics diagnostics;

  NumberLiterals(SourceCursor cursor, Diagnostics diagnostics) {
    this.cursor = cursor;
    this.diagnostics = diagnostics;
  }

  /** The number of a port or a field, as in {@code $in.0.3}. */
  Token position() {
    int start = cursor.position();
    String digits = cursor.takeWhile(SourceCursor::isDigit);
    return digits.length() > 9
        ? invalid(start, "is too large")
        : token(start, Integer.parseInt(digits));
  }

  Token literal() {
    int start = cursor.position();
    if (cursor.seesShape(DATE) && !SourceCursor.isDigit(cursor.peek(DATE.length()))) {
      return date(start);
    }
    boolean hex = cursor.take("0x") || cursor.take("0X");
    boolean fractional = false;
    if (!hex) {
      cursor.takeWhile(SourceCursor::isDigit);
      fractional = fraction();
      fractional |= exponent();
    }
    String digits = hex ? cursor.takeWhile(HexFormat::isHexDigit) : cursor.textFrom(start);
    String suffix = cursor.takeWhile(Keywords::continuesName);
    if (digits.length() > MAX_LENGTH) {
      return invalid(start, "has too many digits");
    }
    try {
      if (!hex && suffix.equalsIgnoreCase("d")) {
        BigDecimal decimal = new BigDecimal(digits);
        return Math.abs(decimal.scale()) > MAX_LENGTH
            ? invalid(start, "is out of range")
            : token(start, decimal);
      }
      if (fractional && suffix.isEmpty()) {
        double number = Double.parseDouble(digits);
        return Double.isFinite(number) ? token(start, number) : invalid(start, "is out of range");
      }
      if (suffix.isEmpty() || suffix.equalsIgnoreCase("l")) {
        int radix = hex ? 16 : digits.startsWith("0") ? 8 : 10;
        return token(start, new Token.Whole(new BigInteger(digits, radix), !suffix.isEmpty()));
      }
    } catch (NumberFormatException e) {
      if (!hex && !fractional) {
        return invalid(start, "starts with a zero, which makes it octal, but has an 8 or a 9");
      }
    }
    return invalid(start, "is not a number");
  }

  /** A point that is followed by a name is a call, as in {@code 10.in(list)}. */
  private boolean fraction() {
    if (cursor.peek(0) != '.' || cursor.peek(1) == '.' || Keywords.startsName(cursor.peek(1))) {
      return false;
    }
    cursor.skip(1);
    cursor.takeWhile(SourceCursor::isDigit);
    return true;
  }

  private boolean exponent() {
    int sign = cursor.peek(1) == '+' || cursor.peek(1) == '-' ? 1 : 0;
    if ((cursor.peek(0) != 'e' && cursor.peek(0) != 'E')
        || !SourceCursor.isDigit(cursor.peek(1 + sign))) {
      return false;
    }
    cursor.skip(1 + sign);
    cursor.takeWhile(SourceCursor::isDigit);
    return true;
  }

  private Token date(int start) {
    cursor.skip(DATE.length());
    boolean timed = cursor.seesShape(TIME);
    cursor.skip(timed ? TIME.length() : 0);
    if (timed && cursor.seesShape(".9")) {
      cursor.skip(1);
      if (cursor.takeWhile(SourceCursor::isDigit).length() > MAX_FRACTION_DIGITS) {
        return invalid(start, "has more than the nine digits of a second that a date holds");
      }
    }
    String text = cursor.textFrom(start);
    try {
      return token(start, LocalDateTime.parse(timed ? text.replace(' ', 'T') : text + "T00:00"));
    } catch (DateTimeParseException e) {
      return invalid(start, "is not a date that exists");
    }
  }

  /** A parameter's text as a boolean or a number. A leading zero does not make it octal. */
  static Optional<Object> parameterValue(String text) {
    if (text.equals("true") || text.equals("false")) {
      return Optional.of(Boolean.valueOf(text));
    }
    if (text.matches("[-+]?\\d{1,19}[lL]?")) {
      String digits = text.replaceFirst("[lL]", "");
      return whole(new BigInteger(digits), !digits.equals(text));
    }
    if (!text.matches("[-+]?(\\d{1,100}\\.?\\d{0,100}|\\.\\d{1,100})([eE][-+]?\\d{1,2})?[dD]?")) {
      return Optional.empty();
    }
    String digits = text.replaceFirst("[dD]", "");
    return Optional.of(digits.equals(text) ? Double.valueOf(text) : new BigDecimal(digits));
  }

  /** An integer where it fits and is not marked long, or else a long; empty where neither fits. */
  static Optional<Object> whole(BigInteger value, boolean markedLong) {
    if (!markedLong && value.bitLength() < Integer.SIZE) {
      return Optional.of(value.intValue());
    }
    return value.bitLength() < Long.SIZE ? Optional.of(value.longValue()) : Optional.empty();
  }

  private Token token(int start, Object value) {
    return new Token(Token.Kind.LITERAL, "", value, cursor.spanFrom(start));
  }

  private Token invalid(int start, String problem) {
    diagnostics.error(
        cursor.spanFrom(start), Display.quoted(cursor.textFrom(start)) + " " + problem);
    return new Token(Token.Kind.INVALID, "", null, cursor.spanFrom(start));
  }
}
