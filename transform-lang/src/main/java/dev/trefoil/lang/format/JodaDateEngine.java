package dev.trefoil.lang.format;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import dev.trefoil.lang.runtime.CtlError;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.joda.time.DateTimeZone;
import org.joda.time.format.DateTimeFormat;
import org.joda.time.format.DateTimeFormatter;
import org.joda.time.format.DateTimeFormatterBuilder;
import org.joda.time.format.DateTimeParser;
import org.joda.time.format.DateTimeParserBucket;
import org.jspecify.annotations.Nullable;

/** Patterns with the meaning that Joda-Time gives them. */
final class JodaDateEngine implements DateEngine {
  private static final Instant YEAR_1001 = Instant.parse("1001-01-01T00:00:00Z");

  private final DateTimeFormatter format;
  private final boolean needsFullYear;

  /** The widths of the fractions that Joda-Time leaves a mark for, in order. */
  private final List<Integer> fineWidths = new ArrayList<>();

  private boolean tooFine;
  private int nanosOfMilli;

  JodaDateEngine(String pattern, Locale locale, ZoneId zone, @Nullable Integer twoDigitYearStart) {
    List<DateToken> tokens = DateToken.of(pattern);
    format =
        compile(pattern, tokens)
            .withLocale(locale)
            .withZone(jodaZone(zone))
            .withPivotYear(
                twoDigitYearStart == null ? null : Integer.valueOf(twoDigitYearStart + 50));
    needsFullYear =
        tokens.stream().anyMatch(t -> t.is("yYx") && (t.width() == 2 || t.width() >= 4));
  }

  /**
   * The pattern, with a printer and a parser of its own for a fraction that can be finer than a
   * millisecond.
   */
  private DateTimeFormatter compile(String pattern, List<DateToken> tokens) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
    int done = 0;
    for (DateToken token : tokens) {
      if (token.is("S") && token.width() > Fractions.MILLI_DIGITS) {
        DateTimeFormatter fraction = DateTimeFormat.forPattern(token.text());
        builder
            .appendPattern(pattern.substring(done, token.start()))
            .append(
                new DateTimeFormatterBuilder().appendLiteral(Fractions.MARK).toPrinter(),
                new FineFraction(fraction.getParser()));
        fineWidths.add(token.width());
        done = token.end();
      }
    }
    return done == 0
        ? DateTimeFormat.forPattern(pattern)
        : builder.appendPattern(pattern.substring(done)).toFormatter();
  }

  /** Notes the digits that Joda-Time's parser drops. */
  private final class FineFraction implements DateTimeParser {
    private final DateTimeParser parser;

    FineFraction(DateTimeParser parser) {
      this.parser = parser;
    }

    @Override
    public int estimateParsedLength() {
      return parser.estimateParsedLength();
    }

    @Override
    public int parseInto(DateTimeParserBucket bucket, String text, int start) {
      int end = parser.parseInto(bucket, text, start);
      if (end > start) {
        nanosOfMilli = Fractions.nanos(text, start, end) % Fractions.NANOS_PER_MILLI;
        tooFine |= Fractions.isTooFine(text, start, end);
      }
      return end;
    }
  }

  @Override
  public String format(Instant date) {
    String text = format.print(date.toEpochMilli());
    for (int width : fineWidths) {
      int at = text.indexOf(Fractions.MARK);
      text =
          text.substring(0, at)
              + Fractions.text(date.get(NANO_OF_SECOND), width)
              + text.substring(at + 1);
    }
    return text;
  }

  @Override
  public @Nullable Instant parse(String text, boolean exact) {
    if (!format.isParser()) {
      throw new CtlError("a joda: pattern cannot read the name of a time zone");
    }
    tooFine = false;
    nanosOfMilli = 0;
    Instant date = read(format, text);
    return date == null || (exact && (tooFine || lacksYearDigits(date, text)))
        ? null
        : date.plusNanos(nanosOfMilli);
  }

  @Override
  public boolean wasTooFine() {
    return tooFine;
  }

  /** Whether the year 24 was read from "24", or the year 5 from "5". */
  private boolean lacksYearDigits(Instant date, String text) {
    if (!needsFullYear || !date.isBefore(YEAR_1001)) {
      return false;
    }
    String year = Integer.toString(format.parseLocalDate(text).getYear());
    return year.length() < 4 && !text.contains("0".repeat(4 - year.length()) + year);
  }

  /** The date in the whole text, or null where there is none. */
  static @Nullable Instant read(DateTimeFormatter parser, String text) {
    try {
      return Instant.ofEpochMilli(parser.parseDateTime(text).getMillis());
    } catch (IllegalArgumentException | ArithmeticException e) {
      return null;
    }
  }

  static DateTimeZone jodaZone(ZoneId zone) {
    if (zone.normalized() instanceof ZoneOffset offset) {
      return DateTimeZone.forOffsetMillis(offset.getTotalSeconds() * 1000);
    }
    if (!DateTimeZone.getAvailableIDs().contains(zone.getId())) {
      throw new CtlError("joda: and iso-8601: patterns do not know the time zone " + zone);
    }
    return DateTimeZone.forID(zone.getId());
  }
}
