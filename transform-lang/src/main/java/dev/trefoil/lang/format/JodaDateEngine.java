package dev.trefoil.lang.format;

import dev.trefoil.lang.runtime.CtlError;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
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
  private static final int MILLI_DIGITS = 3;

  private final DateTimeFormatter format;
  private final boolean needsFullYear;
  private boolean tooFine;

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

  /** The pattern, with a parser of its own for a fraction that can be finer than a millisecond. */
  private DateTimeFormatter compile(String pattern, List<DateToken> tokens) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
    int done = 0;
    for (DateToken token : tokens) {
      if (token.is("S") && token.width() > MILLI_DIGITS) {
        DateTimeFormatter fraction = DateTimeFormat.forPattern(token.text());
        builder
            .appendPattern(pattern.substring(done, token.start()))
            .append(fraction.getPrinter(), new FineFraction(fraction.getParser()));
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
      for (int at = start + MILLI_DIGITS; at < end; at++) {
        tooFine |= text.charAt(at) != '0';
      }
      return end;
    }
  }

  @Override
  public String format(Instant date) {
    return format.print(date.toEpochMilli());
  }

  @Override
  public @Nullable Instant parse(String text, boolean exact) {
    if (!format.isParser()) {
      throw new CtlError("a joda: pattern cannot read the name of a time zone");
    }
    tooFine = false;
    Instant date = read(format, text);
    return date != null && exact && (tooFine || lacksYearDigits(date, text)) ? null : date;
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
