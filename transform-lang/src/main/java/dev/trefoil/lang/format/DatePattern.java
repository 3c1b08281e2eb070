package dev.trefoil.lang.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.EpochMicros;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.TextFormat;
import java.text.DecimalFormatSymbols;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled date pattern with its locale and zone. An instance belongs to one thread.
 *
 * <p>The pattern is {@code SimpleDateFormat}'s, with no prefix or with {@code java:}; Joda-Time's
 * after {@code joda:}; or a name such as {@code dateTime} or {@code localDate} after {@code
 * iso-8601:}. No field ever rolls over: 31 April is refused, and so is a time that the clocks skip.
 * The calendar is Gregorian in all years. Every failure is a {@link CtlError}.
 *
 * <p>In a Java pattern, CTL takes {@code S} as a count of milliseconds. The exact methods, which
 * are for fields, take it as the fraction of a second.
 */
public final class DatePattern {
  /** What a null or empty pattern stands for. */
  public static final String DEFAULT = "yyyy-MM-dd";

  /** What follows a text in the message that refuses its tenth digit of a second. */
  public static final String TOO_FINE =
      "is finer than the nanosecond that a date holds; a string keeps every digit";

  private static final String JAVA = "java:";
  private static final String JODA = "joda:";
  private static final String ISO = "iso-8601:";
  private static final int MAX_FAST_LENGTH = 100;

  private final String pattern;
  private final Locale locale;
  private final ZoneId zone;
  private final @Nullable Integer twoDigitYearStart;
  private final FastDatePath fast;

  /** Whether CTL takes {@code S} as a count of milliseconds. */
  private final boolean countsMillis;

  /** The fast path, unless it interprets {@code S} differently from CTL. */
  private final FastDatePath fastInCtl;

  /** Where the fast path finds and leaves the bytes of a string. */
  private final ByteSink scratch = new ByteSink(32);

  /** Made on demand where there is a fast path, as it takes long to load a locale's names. */
  private @Nullable DateEngine general;

  private @Nullable DatePattern inUtc;

  private DatePattern(
      @Nullable String pattern, Locale locale, ZoneId zone, @Nullable Integer twoDigitYearStart) {
    this.pattern = pattern == null || pattern.isEmpty() ? DEFAULT : pattern;
    this.locale = locale;
    this.zone = zone;
    this.twoDigitYearStart = twoDigitYearStart;
    fast = fastPath(this.pattern, locale, zone);
    countsMillis = !isJoda(this.pattern);
    boolean differs =
        countsMillis
            && fast instanceof NumericDatePattern numeric
            && numeric.fractionWidth() != 0
            && numeric.fractionWidth() != Fractions.MILLI_DIGITS;
    fastInCtl = differs ? FastDatePath.NONE : fast;
    general = fast == FastDatePath.NONE ? compile() : null;
  }

  /** Compiles a pattern, and fails if it is malformed. */
  public static DatePattern of(@Nullable String pattern, Locale locale, ZoneId zone) {
    return new DatePattern(pattern, locale, zone, null);
  }

  /** The same from names, where a null or empty locale or zone is that of the settings. */
  public static DatePattern of(
      Settings settings, @Nullable String pattern, @Nullable String locale, @Nullable String zone) {
    return of(settings, new TextFormat(pattern, locale, zone));
  }

  /** The same for a field. */
  public static DatePattern of(Settings settings, TextFormat format) {
    return new DatePattern(
        format.pattern(),
        Locales.of(format.locale(), settings.locale()),
        zoneOf(format, settings),
        format.twoDigitYearStart());
  }

  static ZoneId zoneOf(TextFormat format, Settings settings) {
    String pattern = format.pattern();
    return pattern != null && isJoda(pattern)
        ? Zones.forJoda(format.timeZone(), settings.zone())
        : Zones.of(format.timeZone(), settings.zone());
  }

  /** Whether the pattern's letters have the meanings that Joda-Time gives them. */
  public static boolean isJoda(String pattern) {
    return pattern.startsWith(JODA) || pattern.startsWith(ISO);
  }

  static String prefixOf(String pattern) {
    return Stream.of(JAVA, JODA, ISO).filter(pattern::startsWith).findFirst().orElse("");
  }

  /** The pattern as it was given. */
  public String pattern() {
    return pattern;
  }

  /** The fast path of the exact methods. */
  FastDatePath fast() {
    return fast;
  }

  /** Writes a date as CTL does. */
  public String format(Instant date) {
    return write(date, false);
  }

  /** Formats a date for a file. */
  public String formatExact(Instant date) {
    return write(date, true);
  }

  /** As {@link #formatExact}, into a sink. It allocates nothing for the usual dates. */
  public void printExact(long epochSecond, int nanos, ByteSink sink) {
    if (!fast.print(epochSecond, nanos, sink)) {
      sink.append(writeGenerally(Instant.ofEpochSecond(epochSecond, nanos), true));
    }
  }

  private String write(Instant date, boolean exact) {
    scratch.resize(0);
    int nanos = date.getNano();
    if (!exact && countsMillis) {
      nanos -= nanos % Fractions.NANOS_PER_MILLI;
    }
    return (exact ? fast : fastInCtl).print(date.getEpochSecond(), nanos, scratch)
        ? new String(scratch.array(), 0, scratch.size(), ISO_8859_1)
        : writeGenerally(date, exact);
  }

  private String writeGenerally(Instant date, boolean exact) {
    try {
      return exact ? general().formatExact(date) : general().format(date);
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw new CtlError(Display.quoted(date) + " is too far off to be written as a date", e);
    }
  }

  /** Reads a date as CTL does: a Java pattern ignores whatever follows the date. */
  public Instant parse(String text) {
    return found(tryParse(text), text);
  }

  /** As {@link #parse}, but null where the text is not a date. */
  public @Nullable Instant tryParse(String text) {
    return read(text, false);
  }

  /**
   * Parses a date strictly, as the readers of files do. The whole text must match, {@code yyyy}
   * needs four digits, and a time may not be finer than a nanosecond.
   */
  public Instant parseExact(String text) {
    Instant date = tryParseExact(text);
    if (date == null && general().wasTooFine()) {
      throw new CtlError(Display.quoted(text) + " " + TOO_FINE);
    }
    return found(date, text);
  }

  /** The same for the UTF-8 bytes from {@code from} up to {@code to}. */
  public Instant parseExact(byte[] bytes, int from, int to) {
    long micros = fast.parse(bytes, from, to);
    return micros != FastDatePath.UNDECIDED
        ? EpochMicros.toInstant(micros)
        : parseExact(new String(bytes, from, to - from, UTF_8));
  }

  /** The usual dates as {@link EpochMicros}; its NONE where {@code parseExact} must decide. */
  public long parseMicros(byte[] bytes, int from, int to) {
    return fast.parse(bytes, from, to);
  }

  /** As {@link #parseExact(String)}, but null where the text is not a date. */
  public @Nullable Instant tryParseExact(String text) {
    return read(text, true);
  }

  DateEngine general() {
    if (general == null) {
      general = compile();
    }
    return general;
  }

  private @Nullable Instant read(String text, boolean exact) {
    FastDatePath path = exact ? fast : fastInCtl;
    long micros = FastDatePath.UNDECIDED;
    if (path != FastDatePath.NONE && text.length() <= MAX_FAST_LENGTH) {
      scratch.resize(0);
      byte[] bytes = scratch.reserve(text.length());
      for (int i = 0; i < text.length(); i++) {
        bytes[i] = (byte) Math.min(text.charAt(i), 0xFF);
      }
      micros = path.parse(bytes, 0, text.length());
    }
    return micros != FastDatePath.UNDECIDED
        ? EpochMicros.toInstant(micros)
        : general().parse(text, exact);
  }

  private Instant found(@Nullable Instant date, String text) {
    if (date != null) {
      return date;
    }
    throw new CtlError(
        Display.quoted(text)
            + (wasSkipped(text)
                ? " does not exist in " + zone + ", whose clocks skipped that time"
                : " is not a date in the format " + Display.quoted(pattern)));
  }

  /** Whether a text that is no date here would be one where the clocks never change. */
  private boolean wasSkipped(String text) {
    if (zone.getRules().isFixedOffset()) {
      return false;
    }
    if (inUtc == null) {
      inUtc = new DatePattern(pattern, locale, ZoneOffset.UTC, twoDigitYearStart);
    }
    return inUtc.tryParseExact(text) != null;
  }

  private DateEngine compile() {
    if (fast instanceof DateEngine engine) {
      return engine;
    }
    try {
      if (pattern.startsWith(JODA)) {
        return new JodaDateEngine(
            pattern.substring(JODA.length()), locale, zone, twoDigitYearStart);
      }
      return pattern.startsWith(ISO)
          ? new IsoDateEngine(pattern.substring(ISO.length()), locale, zone, twoDigitYearStart)
          : new JavaDateEngine(javaPattern(pattern), locale, zone, twoDigitYearStart);
    } catch (IllegalArgumentException e) {
      throw new CtlError(Display.quoted(pattern) + " is not a date format: " + e.getMessage(), e);
    }
  }

  private static FastDatePath fastPath(String pattern, Locale locale, ZoneId zone) {
    if (pattern.startsWith(ISO)) {
      String form = pattern.substring(ISO.length());
      return LocalIsoEngine.isLocal(form) ? new LocalIsoEngine(form, zone) : FastDatePath.NONE;
    }
    return requireNonNullElse(numeric(pattern, locale, zone), FastDatePath.NONE);
  }

  private static @Nullable NumericDatePattern numeric(String pattern, Locale locale, ZoneId zone) {
    if (pattern.startsWith(JODA)) {
      // Joda-Time has its own history of each region, and its own defaults for missing fields.
      NumericDatePattern fast =
          zone.getRules().isFixedOffset()
              ? NumericDatePattern.of(pattern.substring(JODA.length()), zone)
              : null;
      return fast != null && fast.hasWholeDate() ? fast : null;
    }
    return hasPlainNumbers(locale) ? NumericDatePattern.of(javaPattern(pattern), zone) : null;
  }

  private static String javaPattern(String pattern) {
    return pattern.startsWith(JAVA) ? pattern.substring(JAVA.length()) : pattern;
  }

  /** Whether the digits are ASCII and the years Gregorian. The default needs no locale data. */
  private static boolean hasPlainNumbers(Locale locale) {
    return locale.equals(Locale.US)
        || (DecimalFormatSymbols.getInstance(locale).getZeroDigit() == '0'
            && Calendar.getInstance(Zones.legacy(ZoneOffset.UTC), locale)
                .getCalendarType()
                .equals("gregory"));
  }
}
