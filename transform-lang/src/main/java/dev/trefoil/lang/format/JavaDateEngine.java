package dev.trefoil.lang.format;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Patterns with the meaning that {@link SimpleDateFormat} gives them.
 *
 * <p>That class turns Julian before 1582 and knows no offsets before 1900, so it would disagree
 * with literals, ISO 8601 and the date functions about which day an old date is. Here its calendar
 * is Gregorian throughout, and it sees only wall-clock times unless the text names a zone.
 */
final class JavaDateEngine implements DateEngine {
  private final SimpleDateFormat format;

  /** The format with {@link Fractions#MARK} for the fraction; null if it has none. */
  private final @Nullable SimpleDateFormat marked;

  private final ZoneId zone;
  private final TimeZone formatZone;
  private final boolean showsZone;
  private final boolean showsTime;
  private final FieldDigits digits;
  private final char zero;

  /** The number of S in the pattern's first run of them, or 0. */
  private final int fractionWidth;

  /** Whether a number follows the fraction at once, so that the fraction cannot grow. */
  private final boolean fractionAbuts;

  JavaDateEngine(String pattern, Locale locale, ZoneId zone, @Nullable Integer twoDigitYearStart) {
    List<DateToken> tokens = DateToken.of(pattern);
    this.zone = zone;
    showsZone = DateToken.any(tokens, "zZX");
    showsTime = DateToken.any(tokens, "HkKhm");
    Optional<DateToken> fraction = tokens.stream().filter(token -> token.is("S")).findFirst();
    int fractionEnd = fraction.map(DateToken::end).orElse(-1);
    fractionWidth = fraction.map(DateToken::width).orElse(0);
    fractionAbuts =
        tokens.stream().anyMatch(t -> t.start() == fractionEnd && FieldDigits.isNumeric(t));
    formatZone = Zones.legacy(showsZone ? zone : ZoneOffset.UTC);
    format = new SimpleDateFormat(pattern, locale);
    digits = new FieldDigits(tokens, locale);
    zero = digits.getDecimalFormatSymbols().getZeroDigit();
    format.setNumberFormat(digits);
    format.setTimeZone(formatZone);
    format.setLenient(false);
    if (format.getCalendar() instanceof GregorianCalendar calendar) {
      calendar.setGregorianChange(Date.from(Instant.ofEpochMilli(Long.MIN_VALUE)));
    }
    if (twoDigitYearStart != null) {
      // The start is an instant. In the earliest zone, it lies before that year in every other.
      format.setTimeZone(Zones.legacy(ZoneOffset.MAX));
      format.set2DigitYearStart(
          Date.from(
              LocalDate.of(twoDigitYearStart, 1, 1).atStartOfDay(ZoneOffset.MAX).toInstant()));
      format.setTimeZone(formatZone);
    }
    marked = fraction.map(token -> withMark(format, token)).orElse(null);
  }

  private static SimpleDateFormat withMark(SimpleDateFormat format, DateToken fraction) {
    String pattern = format.toPattern();
    SimpleDateFormat marked = (SimpleDateFormat) format.clone();
    marked.applyPattern(
        pattern.substring(0, fraction.start())
            + Fractions.MARK
            + pattern.substring(fraction.end()));
    return marked;
  }

  @Override
  public String format(Instant date) {
    return format.format(shown(date));
  }

  @Override
  public String formatExact(Instant date) {
    return marked == null
        ? format(date)
        : marked.format(shown(date)).replace(Fractions.MARK, fraction(date.get(NANO_OF_SECOND)));
  }

  /** As many digits as the pattern has, and more where the value needs them. */
  private String fraction(int nanos) {
    StringBuilder text = new StringBuilder();
    for (int rest = nanos;
        text.length() < fractionWidth || (rest > 0 && !fractionAbuts);
        rest = rest % Fractions.unit(1) * 10) {
      text.append((char) (zero + rest / Fractions.unit(1)));
    }
    return text.toString();
  }

  private Date shown(Instant date) {
    int offset = showsZone ? 0 : zone.getRules().getOffset(date).getTotalSeconds();
    return Date.from(date.plusSeconds(offset));
  }

  @Override
  public @Nullable Instant parse(String text, boolean exact) {
    ParsePosition position = new ParsePosition(0);
    digits.start(exact);
    Date parsed = format.parse(text, position);
    boolean refused = exact && (position.getIndex() < text.length() || digits.wasTooFine());
    if (showsZone) {
      // Reading a zone's name makes that the zone of the format.
      format.setTimeZone(formatZone);
    }
    if (parsed == null || refused) {
      return null;
    }
    Instant read = parsed.toInstant().plusNanos(digits.nanosOfMilli());
    return showsZone ? read : inZone(read);
  }

  @Override
  public boolean wasTooFine() {
    return digits.wasTooFine();
  }

  private @Nullable Instant inZone(Instant wallTime) {
    return Zones.instant(LocalDateTime.ofInstant(wallTime, ZoneOffset.UTC), zone, showsTime);
  }
}
