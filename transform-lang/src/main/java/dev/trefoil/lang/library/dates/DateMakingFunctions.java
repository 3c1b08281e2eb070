package dev.trefoil.lang.library.dates;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.format.Zones;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;

/** Functions that make a date from numbers or from the clock. */
public final class DateMakingFunctions {

  private DateMakingFunctions() {}

  @CtlFunction(
      "The start of a day in the default time zone. Months count from 1. It fails on null"
          + " and on a day that does not exist.")
  @Example(code = "createDate(2020, 2, 29) == 2020-02-29", gives = "true")
  @Example(code = "createDate(2021, 2, 29)", fails = "there is no date 2021-2-29")
  public static Instant createDate(CallSite site, int year, int month, int day) {
    return createDate(site, year, month, day, "");
  }

  @CtlFunction("The start of a day in the given time zone.")
  @Example(code = "createDate(2020, 6, 1, \"GMT+4\") == 2020-05-31 20:00:00", gives = "true")
  public static Instant createDate(CallSite site, int year, int month, int day, String timeZone) {
    return create(DateArguments.zone(site, timeZone), year, month, day);
  }

  @CtlFunction(
      "A time of day. It fails if the clocks skipped that time; if they showed it twice, it"
          + " is the later one.")
  @Example(code = "createDate(2020, 6, 1, 8, 15, 30) == 2020-06-01 08:15:30", gives = "true")
  public static Instant createDate(
      CallSite site, int year, int month, int day, int hour, int minute, int second) {
    return createDate(site, year, month, day, hour, minute, second, 0, "");
  }

  @CtlFunction
  public static Instant createDate(
      CallSite site,
      int year,
      int month,
      int day,
      int hour,
      int minute,
      int second,
      String timeZone) {
    return createDate(site, year, month, day, hour, minute, second, 0, timeZone);
  }

  @CtlFunction
  public static Instant createDate(
      CallSite site,
      int year,
      int month,
      int day,
      int hour,
      int minute,
      int second,
      int millisecond) {
    return createDate(site, year, month, day, hour, minute, second, millisecond, "");
  }

  @CtlFunction
  @Example(code = "date2long(createDate(1970, 1, 1, 1, 0, 2, 5, \"GMT+1\"))", gives = "2005")
  public static Instant createDate(
      CallSite site,
      int year,
      int month,
      int day,
      int hour,
      int minute,
      int second,
      int millisecond,
      String timeZone) {
    return create(
        DateArguments.zone(site, timeZone), year, month, day, hour, minute, second, millisecond);
  }

  @CtlFunction(
      value = "The present moment, with its time of day, to the millisecond.",
      effect = Effect.OBSERVES)
  @Example(code = "today() > 2020-01-01", gives = "true")
  public static Instant today() {
    return Instant.ofEpochMilli(System.currentTimeMillis());
  }

  @CtlFunction("The start of 1 January 1970 in UTC, from which dates are counted.")
  @Example(code = "date2long(zeroDate())", gives = "0")
  public static Instant zeroDate() {
    return Instant.EPOCH;
  }

  @CtlFunction("The date that many milliseconds after `zeroDate()`. Null gives null.")
  @Example(code = "long2date(3600000L) == 1970-01-01 01:00:00", gives = "true")
  public static @Nullable Instant long2date(@Nullable Long milliseconds) {
    return milliseconds == null ? null : Instant.ofEpochMilli(milliseconds);
  }

  @CtlFunction("The milliseconds from `zeroDate()` to a date, rounded down. Null gives null.")
  @Example(code = "date2long(1969-12-31 23:59:59.9999)", gives = "-1")
  @Example(code = "date2long(1969-12-31 23:59:58)", gives = "-2000")
  public static @Nullable Long date2long(@Nullable Instant date) {
    return date == null ? null : date.toEpochMilli();
  }

  /** The time is either absent or the hour, minute, second and millisecond. */
  private static Instant create(ZoneId zone, int year, int month, int day, int... time) {
    try {
      LocalDateTime local = LocalDate.of(year, month, day).atStartOfDay();
      if (time.length > 0) {
        local =
            local
                .with(LocalTime.of(time[0], time[1], time[2]))
                .with(ChronoField.MILLI_OF_SECOND, time[3]);
      }
      Instant date = Zones.instant(local, zone, time.length > 0);
      if (date == null) {
        throw new CtlError(
            local + " does not exist in " + zone + ", whose clocks skipped that time");
      }
      return Instant.ofEpochMilli(date.toEpochMilli());
    } catch (DateTimeException | ArithmeticException e) {
      String clock =
          time.length == 0 ? "" : " " + time[0] + ":" + time[1] + ":" + time[2] + "." + time[3];
      String cause = e instanceof DateTimeException ? e.getMessage() : "the year is too far off";
      throw new CtlError(
          "there is no date " + year + "-" + month + "-" + day + clock + ": " + cause, e);
    }
  }
}
