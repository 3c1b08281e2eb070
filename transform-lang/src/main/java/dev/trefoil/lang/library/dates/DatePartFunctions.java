package dev.trefoil.lang.library.dates;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.Changed;
import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.format.Locales;
import dev.trefoil.lang.format.OffsetTable;
import dev.trefoil.lang.format.WallTimes;
import dev.trefoil.lang.format.Zones;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.DateUnit;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.Calendar;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Functions that take a date apart. */
public final class DatePartFunctions {
  private static final ArgumentCompiler<String, Void, Void, Numbering> NUMBERING =
      (settings, name, unused, unusedToo) -> Numbering.of(Locales.of(name, settings.locale()));

  private DatePartFunctions() {}

  @CtlFunction("The year of a date. A null date gives null.")
  @Example(code = "getYear(2019-12-31 22:00:00)", gives = "2019")
  public static @Nullable Integer getYear(CallSite site, @Nullable Instant date) {
    return getYear(site, date, null);
  }

  @CtlFunction("In the given time zone; null or empty is the default one.")
  @Example(code = "getYear(2019-12-31 22:00:00, \"Asia/Seoul\")", gives = "2020")
  public static @Nullable Integer getYear(
      CallSite site, @Nullable Instant date, @Nullable String timeZone) {
    return date == null ? null : WallTimes.year(wallTime(site, date, timeZone));
  }

  @CtlFunction("The month of a date, from 1 to 12. A null date gives null.")
  @Example(code = "getMonth(2021-05-01 02:00:00)", gives = "5")
  public static @Nullable Integer getMonth(CallSite site, @Nullable Instant date) {
    return getMonth(site, date, null);
  }

  @CtlFunction("In the given time zone; null or empty is the default one.")
  @Example(code = "getMonth(2021-05-01 02:00:00, \"America/Lima\")", gives = "4")
  public static @Nullable Integer getMonth(
      CallSite site, @Nullable Instant date, @Nullable String timeZone) {
    return date == null ? null : WallTimes.month(wallTime(site, date, timeZone));
  }

  @CtlFunction("The day of the month, from 1 to 31. A null date gives null.")
  @Example(code = "getDay(2021-05-17 20:00:00)", gives = "17")
  public static @Nullable Integer getDay(CallSite site, @Nullable Instant date) {
    return getDay(site, date, null);
  }

  @CtlFunction("In the given time zone; null or empty is the default one.")
  @Example(code = "getDay(2021-05-17 20:00:00, \"GMT+6\")", gives = "18")
  public static @Nullable Integer getDay(
      CallSite site, @Nullable Instant date, @Nullable String timeZone) {
    return date == null ? null : WallTimes.dayOfMonth(wallTime(site, date, timeZone));
  }

  @CtlFunction("The day of the week, from 1 for Monday to 7 for Sunday. A null date gives null.")
  @Example(code = "getDayOfWeek(2021-05-16 20:00:00)", gives = "7")
  public static @Nullable Integer getDayOfWeek(CallSite site, @Nullable Instant date) {
    return getDayOfWeek(site, date, null);
  }

  @CtlFunction("In the given time zone; null or empty is the default one.")
  @Example(code = "getDayOfWeek(2021-05-16 20:00:00, \"GMT+6\")", gives = "1")
  public static @Nullable Integer getDayOfWeek(
      CallSite site, @Nullable Instant date, @Nullable String timeZone) {
    return date == null ? null : WallTimes.dayOfWeek(wallTime(site, date, timeZone));
  }

  @CtlFunction("The hour of a date, from 0 to 23. A null date gives null.")
  @Example(code = "getHour(2021-07-04 18:25:00)", gives = "18")
  public static @Nullable Integer getHour(CallSite site, @Nullable Instant date) {
    return getHour(site, date, null);
  }

  @CtlFunction("In the given time zone; null or empty is the default one.")
  @Example(code = "getHour(2021-07-04 18:25:00, \"Europe/Lisbon\")", gives = "19")
  public static @Nullable Integer getHour(
      CallSite site, @Nullable Instant date, @Nullable String timeZone) {
    return date == null ? null : WallTimes.secondOfDay(wallTime(site, date, timeZone)) / 3600;
  }

  @CtlFunction("The minute of the hour. A null date gives null.")
  @Example(code = "getMinute(2021-07-04 18:25:00)", gives = "25")
  public static @Nullable Integer getMinute(CallSite site, @Nullable Instant date) {
    return getMinute(site, date, null);
  }

  @CtlFunction("In the given time zone; null or empty is the default one.")
  @Example(code = "getMinute(2021-07-04 18:25:00, \"Asia/Kathmandu\")", gives = "10")
  public static @Nullable Integer getMinute(
      CallSite site, @Nullable Instant date, @Nullable String timeZone) {
    return date == null ? null : WallTimes.secondOfDay(wallTime(site, date, timeZone)) / 60 % 60;
  }

  @CtlFunction("The second of the minute. A null date gives null.")
  @Example(code = "getSecond(2021-07-04 18:25:41)", gives = "41")
  public static @Nullable Integer getSecond(CallSite site, @Nullable Instant date) {
    return getSecond(site, date, null);
  }

  @CtlFunction("In the given time zone; null or empty is the default one.")
  public static @Nullable Integer getSecond(
      CallSite site, @Nullable Instant date, @Nullable String timeZone) {
    return date == null ? null : WallTimes.secondOfDay(wallTime(site, date, timeZone)) % 60;
  }

  @CtlFunction("The millisecond of the second, rounded down. A null date gives null.")
  @Example(code = "getMillisecond(long2date(90250L))", gives = "250")
  public static @Nullable Integer getMillisecond(CallSite site, @Nullable Instant date) {
    return getMillisecond(site, date, null);
  }

  @CtlFunction("In the given time zone; null or empty is the default one.")
  public static @Nullable Integer getMillisecond(
      CallSite site, @Nullable Instant date, @Nullable String timeZone) {
    if (date == null) {
      return null;
    }
    // No zone changes the answer, but an unknown one is an error here too.
    DateArguments.zone(site, timeZone);
    return date.get(ChronoField.MILLI_OF_SECOND);
  }

  @CtlFunction(
      "One part of a date in the default time zone. Months count from 1, `day` is the day of"
          + " the month and `week` the week of the year. A null date gives null.")
  @Example(code = "date2num(2021-05-17 20:45:00, day)", gives = "17")
  @Example(code = "date2num(2021-01-03, week)", gives = "2")
  public static @Nullable Integer date2num(CallSite site, @Nullable Instant date, DateUnit unit) {
    return date2num(site, date, unit, null);
  }

  @CtlFunction("The locale decides how weeks and years are numbered.")
  @Example(code = "date2num(2021-01-03, week, \"de.DE\")", gives = "53")
  @Example(code = "date2num(2001-01-03, year, \"th.TH\")", gives = "2544")
  public static @Nullable Integer date2num(
      CallSite site, @Nullable Instant date, DateUnit unit, @Nullable String locale) {
    if (date == null) {
      return null;
    }
    LocalDateTime local =
        LocalDateTime.ofEpochSecond(
            wallTime(site, date, null), date.get(NANO_OF_SECOND), ZoneOffset.UTC);
    Numbering numbering = site.prepared(NUMBERING, locale, null, null);
    return switch (unit) {
      case YEAR -> local.getYear() + numbering.yearsAhead();
      case MONTH -> local.getMonthValue();
      case WEEK -> local.get(numbering.week());
      case DAY -> local.getDayOfMonth();
      case HOUR -> local.getHour();
      case MINUTE -> local.getMinute();
      case SECOND -> local.getSecond();
      case MILLISEC -> local.get(ChronoField.MILLI_OF_SECOND);
    };
  }

  @CtlFunction("The start of a date's day in the default time zone. Null gives null.")
  @Example(code = "extractDate(2021-05-17 20:45:10) == 2021-05-17", gives = "true")
  public static @Nullable Instant extractDate(CallSite site, @Nullable Instant date) {
    if (date == null) {
      return null;
    }
    OffsetTable offsets = DateArguments.offsets(site, null);
    long day = WallTimes.epochDay(offsets.wallTime(date));
    long midnight = offsets.epochSecond(day * WallTimes.DAY);
    return midnight != OffsetTable.UNKNOWN
        ? Instant.ofEpochSecond(midnight)
        : LocalDate.ofEpochDay(day).atStartOfDay(site.settings().zone()).toInstant();
  }

  @CtlFunction("A date's time of day in the default time zone, on 1 January 1970. Null gives null.")
  @Example(code = "extractTime(2021-05-17 20:45:10) == 1970-01-01 20:45:10", gives = "true")
  public static @Nullable Instant extractTime(CallSite site, @Nullable Instant date) {
    if (date == null) {
      return null;
    }
    OffsetTable offsets = DateArguments.offsets(site, null);
    int time = WallTimes.secondOfDay(offsets.wallTime(date));
    long epochSecond = offsets.epochSecond(time);
    return epochSecond != OffsetTable.UNKNOWN
        ? Instant.ofEpochSecond(epochSecond, date.get(NANO_OF_SECOND))
        : LocalDateTime.ofEpochSecond(time, date.get(NANO_OF_SECOND), ZoneOffset.UTC)
            .atZone(site.settings().zone())
            .toInstant();
  }

  @CtlFunction(
      "Like `extractDate`, but it also changes its argument, and fails on null. CloverDX"
          + " deprecates it.")
  @Example(code = "date due = 2021-05-17 20:45:10; trunc(due); due == 2021-05-17", gives = "true")
  public static Instant trunc(CallSite site, @Changed Instant date) {
    return requireNonNull(extractDate(site, date));
  }

  @CtlFunction(
      "Like `extractTime`, but it also changes its argument, and fails on null. CloverDX"
          + " deprecates it.")
  @Example(
      code = "date due = 2021-05-17 20:45:10; truncDate(due); due == 1970-01-01 20:45:10",
      gives = "true")
  public static Instant truncDate(CallSite site, @Changed Instant date) {
    return requireNonNull(extractTime(site, date));
  }

  private static long wallTime(CallSite site, Instant date, @Nullable String timeZone) {
    return DateArguments.offsets(site, timeZone).wallTime(date);
  }

  /** How a locale numbers weeks and years. */
  private record Numbering(TemporalField week, int yearsAhead) {
    private static final int BUDDHIST_YEARS_AHEAD = 543;

    static Numbering of(Locale locale) {
      String calendar =
          Calendar.getInstance(Zones.legacy(ZoneOffset.UTC), locale).getCalendarType();
      return new Numbering(
          WeekFields.of(locale).weekOfWeekBasedYear(),
          calendar.equals("buddhist") ? BUDDHIST_YEARS_AHEAD : 0);
    }
  }
}
