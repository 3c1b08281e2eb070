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

  private static final int MILLI_DIGITS = 3;

  private final transient List<DateToken> tokens;
  private int next;
  private boolean exact;
  private boolean tooFine;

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
  }

  /** Whether the date had digits below a millisecond, which were left out. */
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
      tooFine |= end - start >= MILLI_DIGITS && Character.digit(text.charAt(end), 10) != 0;
      end++;
    }
    long millis = 0;
    for (int at = start; at < start + MILLI_DIGITS; at++) {
      millis = millis * 10 + (at < end ? Character.digit(text.charAt(at), 10) : 0);
    }
    position.setIndex(end);
    return end == start ? null : millis;
  }

  private static DecimalFormatSymbols withoutExponent(Locale locale) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
    symbols.setExponentSeparator(String.valueOf(Character.MAX_VALUE));
    return symbols;
  }
}
