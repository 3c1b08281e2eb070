package dev.trefoil.lang.format;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.ParsePosition;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers in a date for {@code SimpleDateFormat}, which asks for one for each numeric
 * token, in order. Unlike the default, it has no exponent and does not wrap around.
 */
final class FieldDigits extends DecimalFormat {
  private static final long serialVersionUID = 1;

  /** No year below this overflows a count of milliseconds. */
  private static final long LIMIT = 292_000_000;

  private final transient List<DateToken> tokens;
  private int next;
  private boolean exact;
  private boolean tooFine;
  private int nanosOfMilli;

  FieldDigits(List<DateToken> pattern, Locale locale) {
    super("0", withoutExponent(locale));
    setParseIntegerOnly(true);
    tokens = pattern.stream().filter(FieldDigits::isNumeric).toList();
  }

  static boolean isNumeric(DateToken token) {
    return token.is("yYwWDdFuHkKhmsS") || (token.is("ML") && token.width() <= 2);
  }

  /** Comes before each date. See {@link DateEngine#parse} for {@code exactly}. */
  void start(boolean exactly) {
    next = 0;
    exact = exactly;
    tooFine = false;
    nanosOfMilli = 0;
  }

  /** The part of the date's fraction that {@code SimpleDateFormat} cannot hold. */
  int nanosOfMilli() {
    return nanosOfMilli;
  }

  /** Whether the date had digits below a nanosecond, which were left out. */
  boolean wasTooFine() {
    return tooFine;
  }

  @Override
  public @Nullable Number parse(String text, ParsePosition position) {
    DateToken token = tokens.get(next++);
    if (exact && token.is("S")) {
      return fraction(text, position);
    }
    int start = position.getIndex();
    if (!(super.parse(text, position) instanceof Long value) || value <= -LIMIT || value >= LIMIT) {
      return null;
    }
    return exact && token.is("yY") && !isWholeYear(token, position.getIndex() - start)
        ? null
        : value;
  }

  /** "24" is not the year 24 under yyyy, nor "5" the year 5 under yy. */
  private static boolean isWholeYear(DateToken token, int digits) {
    return token.width() == 2 ? digits == 2 || digits >= 4 : digits >= Math.min(token.width(), 4);
  }

  private @Nullable Long fraction(String text, ParsePosition position) {
    int start = position.getIndex();
    int end = start;
    while (end < text.length() && Character.isDigit(text.charAt(end))) {
      end++;
    }
    int nanos = Fractions.nanos(text, start, end);
    tooFine |= Fractions.isTooFine(text, start, end);
    nanosOfMilli = nanos % Fractions.NANOS_PER_MILLI;
    position.setIndex(end);
    return end == start ? null : Long.valueOf(nanos / Fractions.NANOS_PER_MILLI);
  }

  private static DecimalFormatSymbols withoutExponent(Locale locale) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
    symbols.setExponentSeparator(String.valueOf(Character.MAX_VALUE));
    return symbols;
  }
}
