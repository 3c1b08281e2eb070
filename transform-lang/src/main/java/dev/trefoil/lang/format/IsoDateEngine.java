package dev.trefoil.lang.format;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joda.time.format.DateTimeFormat;
import org.joda.time.format.DateTimeFormatter;
import org.joda.time.format.ISODateTimeFormat;
import org.jspecify.annotations.Nullable;

/**
 * What follows {@code iso-8601:}: {@code dateTime}, {@code date}, {@code time}, or a Joda-Time
 * pattern. Such a pattern is followed in writing, while any ISO 8601 timestamp is read as well.
 */
final class IsoDateEngine implements DateEngine {
  private static final Pattern BASIC_DATE = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)(?=T|$)");
  private static final Pattern BASIC_TIME = Pattern.compile("(^|T)(\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)");
  private static final Pattern YEAR = Pattern.compile("(?:[+-]\\d{4,}|\\d{4})(?:-|$)");
  private static final Pattern FRACTION = Pattern.compile(":\\d\\d?:\\d\\d?[.,](\\d+)");

  /** Joda-Time rounds a fraction of an hour or of a minute. */
  private static final Pattern LONG_FRACTION = Pattern.compile("[.,]\\d{3}0*[1-9]");

  private final DateTimeFormatter printer;
  private final DateTimeFormatter parser;
  private final boolean timeOnly;
  private final @Nullable DateEngine ownPattern;
  private boolean tooFine;

  IsoDateEngine(String form, Locale locale, ZoneId zone, @Nullable Integer twoDigitYearStart) {
    timeOnly = form.equals("time");
    DateTimeFormatter standard = standard(form);
    ownPattern =
        standard == null ? new JodaDateEngine(form, locale, zone, twoDigitYearStart) : null;
    printer =
        (standard == null ? DateTimeFormat.forPattern(form) : standard)
            .withLocale(locale)
            .withZone(JodaDateEngine.jodaZone(zone));
    parser =
        (timeOnly ? ISODateTimeFormat.timeParser() : ISODateTimeFormat.dateTimeParser())
            .withZone(printer.getZone());
  }

  /** Whether the form is a name, and not a pattern. */
  static boolean isStandard(String form) {
    return LocalIsoEngine.isLocal(form) || standard(form) != null;
  }

  private static @Nullable DateTimeFormatter standard(String form) {
    return switch (form) {
      case "dateTime", "" -> ISODateTimeFormat.dateTime();
      case "date" -> ISODateTimeFormat.date();
      case "time" -> ISODateTimeFormat.time();
      default -> null;
    };
  }

  @Override
  public String format(Instant date) {
    if (ownPattern != null) {
      return ownPattern.format(date);
    }
    String text = printer.print(date.toEpochMilli());
    int nanos = date.get(NANO_OF_SECOND);
    int point = text.indexOf('.');
    return point < 0 || nanos % Fractions.NANOS_PER_MILLI == 0
        ? text
        : text.substring(0, point + 1)
            + Fractions.text(nanos, Fractions.width(nanos))
            + text.substring(point + 1 + Fractions.MILLI_DIGITS);
  }

  @Override
  public @Nullable Instant parse(String text, boolean exact) {
    Instant date = ownPattern == null ? null : ownPattern.parse(text, exact);
    if (date != null) {
      return date;
    }
    String extended = text.indexOf(':') < 0 ? withSeparators(text) : text;
    tooFine = exact && ownPattern != null && ownPattern.wasTooFine();
    int nanos = 0;
    Matcher fraction = FRACTION.matcher(extended);
    if (fraction.find()) {
      tooFine |= Fractions.isTooFine(extended, fraction.start(1), fraction.end());
      nanos = Fractions.nanos(extended, fraction.start(1), fraction.end());
      extended =
          extended.substring(0, fraction.start(1)) + "0" + extended.substring(fraction.end());
    }
    if (tooFine
        || (exact && LONG_FRACTION.matcher(extended).find())
        || (!timeOnly && !YEAR.matcher(extended).lookingAt())) {
      return null;
    }
    Instant seconds = JodaDateEngine.read(parser, extended);
    return seconds == null ? null : seconds.plusNanos(nanos);
  }

  @Override
  public boolean wasTooFine() {
    return tooFine;
  }

  /** Joda-Time would take 20240305 for a year. */
  private static String withSeparators(String text) {
    String date = BASIC_DATE.matcher(text).replaceFirst("$1-$2-$3");
    return BASIC_TIME.matcher(date).replaceFirst("$1$2:$3:$4");
  }
}
