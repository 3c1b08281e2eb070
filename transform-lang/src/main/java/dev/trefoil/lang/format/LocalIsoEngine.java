package dev.trefoil.lang.format;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import dev.trefoil.lang.bytes.ByteSink;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code localDate}, {@code localTime} and {@code localDateTime} after {@code iso-8601:}. They have
 * no offset, are the same in every locale, and write 0, 3, 6 or 9 digits of a second.
 */
final class LocalIsoEngine implements DateEngine, FastDatePath {
  private final boolean hasDay;
  private final boolean hasTime;
  private final ZoneId zone;
  private final OffsetTable offsets;
  private boolean tooFine;

  LocalIsoEngine(String form, ZoneId zone) {
    hasDay = !form.equals("localTime");
    hasTime = !form.equals("localDate");
    this.zone = zone;
    offsets = OffsetTable.of(zone);
  }

  static boolean isLocal(String form) {
    return form.equals("localDate") || form.equals("localTime") || form.equals("localDateTime");
  }

  @Override
  public String format(Instant date) {
    LocalDateTime local = LocalDateTime.ofInstant(date, zone);
    String day = hasDay ? local.toLocalDate().toString() : "";
    if (!hasTime) {
      return day;
    }
    int nanos = date.get(NANO_OF_SECOND);
    String fraction = nanos == 0 ? "" : "." + Fractions.text(nanos, Fractions.width(nanos));
    return (hasDay ? day + "T" : "") + LazyFormats.SECONDS.format(local) + fraction;
  }

  @Override
  public @Nullable Instant parse(String text, boolean exact) {
    Matcher excess = LazyFormats.EXCESS_DIGITS.matcher(text);
    boolean tooLong = hasTime && excess.find();
    tooFine = tooLong && Fractions.isTooFine(text, excess.start() + 1, text.length());
    try {
      String held = tooLong ? text.substring(0, excess.start(1)) : text;
      return tooFine ? null : Zones.instant(local(held), zone, hasTime);
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  private LocalDateTime local(String text) {
    if (!hasTime) {
      return LocalDate.parse(text).atStartOfDay();
    }
    return hasDay
        ? LocalDateTime.parse(text.replace(' ', 'T'))
        : LocalDate.EPOCH.atTime(LocalTime.parse(text));
  }

  @Override
  public long parse(byte[] bytes, int from, int to) {
    if (!hasDay) {
      return IsoDates.parseTime(0, bytes, from, to, offsets, false);
    }
    return hasTime == (to - from > IsoDates.DATE_LENGTH)
        ? IsoDates.parse(bytes, from, to, offsets, false)
        : UNDECIDED;
  }

  @Override
  public boolean wasTooFine() {
    return tooFine;
  }

  @Override
  public boolean print(long epochSecond, int nanos, ByteSink sink) {
    long wallTime = offsets.wallTime(epochSecond);
    if (!WallTimes.hasFourDigitYear(wallTime)) {
      return false;
    }
    if (hasDay) {
      IsoDates.printDay(wallTime, sink);
    }
    if (hasDay && hasTime) {
      sink.append('T');
    }
    if (hasTime) {
      IsoDates.printTime(wallTime, nanos, sink);
    }
    return true;
  }

  /** Loaded only when the fast path leaves a date undecided. */
  private static final class LazyFormats {
    static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
    static final Pattern EXCESS_DIGITS = Pattern.compile("\\.\\d{9}(\\d+)\\z");
  }
}
