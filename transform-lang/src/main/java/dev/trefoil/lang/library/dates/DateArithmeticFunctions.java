package dev.trefoil.lang.library.dates;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.format.OffsetTable;
import dev.trefoil.lang.format.WallTimes;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.DateUnit;
import dev.trefoil.lang.runtime.Display;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Functions that count in units of time. */
public final class DateArithmeticFunctions {
  private static final List<DateUnit> UNITS = List.of(DateUnit.values());

  private static final Instant EARLIEST = Instant.ofEpochMilli(Long.MIN_VALUE);
  private static final Instant LATEST = Instant.ofEpochMilli(Long.MAX_VALUE);
  private static final int NANOS_PER_MILLI = 1_000_000;

  private DateArithmeticFunctions() {}

  @CtlFunction(
      "A date moved by an amount, which may be negative. Days and longer units follow the"
          + " default time zone's calendar and keep the time of day; a day that the new month"
          + " lacks becomes its last. Shorter units are elapsed time. It fails on null.")
  @Example(code = "dateAdd(2021-08-31, 1, month) == 2021-09-30", gives = "true")
  @Example(code = "dateAdd(2021-08-31, -90, minute) == 2021-08-30 22:30:00", gives = "true")
  public static Instant dateAdd(CallSite site, Instant date, long amount, DateUnit unit) {
    try {
      ChronoUnit step = chronoUnit(unit);
      Instant sum =
          step.isDateBased() ? onCalendar(site, date, amount, step) : date.plus(amount, step);
      if (sum.isBefore(EARLIEST) || sum.isAfter(LATEST)) {
        throw new ArithmeticException("its count of milliseconds overflows");
      }
      return sum;
    } catch (DateTimeException | ArithmeticException e) {
      throw new CtlError(
          Display.quoted(date) + " plus " + amount + " " + unit + "s is too far off to be a date",
          e);
    }
  }

  @CtlFunction(
      "How many whole units lie between two dates; negative if the first is the earlier."
          + " Units count as in `dateAdd`, so a day that a change of the clocks makes shorter is"
          + " still a day. It fails on null.")
  @Example(code = "dateDiff(2021-03-10 06:00:00, 2021-03-07 18:00:00, day)", gives = "2")
  @Example(code = "dateDiff(1990-10-05, 2021-10-04, year)", gives = "-30")
  public static long dateDiff(CallSite site, Instant later, Instant earlier, DateUnit unit) {
    ChronoUnit step = chronoUnit(unit);
    if (!step.isDateBased()) {
      return elapsed(earlier, later, step);
    }
    OffsetTable offsets = DateArguments.offsets(site, null);
    long from = offsets.wallTime(earlier);
    long to = offsets.wallTime(later);
    if (unit == DateUnit.DAY || unit == DateUnit.WEEK) {
      long days =
          whole(to - from, later.get(NANO_OF_SECOND) - earlier.get(NANO_OF_SECOND)) / WallTimes.DAY;
      return unit == DateUnit.DAY ? days : days / 7;
    }
    long months =
        months(
            LocalDateTime.ofEpochSecond(from, earlier.get(NANO_OF_SECOND), ZoneOffset.UTC),
            LocalDateTime.ofEpochSecond(to, later.get(NANO_OF_SECOND), ZoneOffset.UTC));
    return unit == DateUnit.MONTH ? months : months / 12;
  }

  @CtlFunction(
      "The unit of time with that name, in any letter case. It fails on null and on other names.")
  @Example(code = "dateDiff(2021-03-15, 2021-03-01, str2timeUnit(\"Week\"))", gives = "2")
  @Example(code = "dateAdd(2021-03-15, 1, str2timeUnit(\"days\"))", fails = "is not a unit of time")
  public static DateUnit str2timeUnit(String name) {
    for (DateUnit unit : UNITS) {
      if (unit.name().equalsIgnoreCase(name)) {
        return unit;
      }
    }
    throw new CtlError(Display.quoted(name) + " is not a unit of time: expected one of " + UNITS);
  }

  private static Instant onCalendar(CallSite site, Instant date, long amount, ChronoUnit unit) {
    OffsetTable offsets = DateArguments.offsets(site, null);
    long wallTime = offsets.wallTime(date);
    long day = WallTimes.epochDay(wallTime);
    long newDay =
        unit == ChronoUnit.DAYS
            ? Math.addExact(day, amount)
            : LocalDate.ofEpochDay(day).plus(amount, unit).toEpochDay();
    long epochSecond =
        offsets.epochSecond(
            ChronoField.EPOCH_DAY.checkValidValue(newDay) * WallTimes.DAY
                + WallTimes.secondOfDay(wallTime));
    return epochSecond != OffsetTable.UNKNOWN
        ? Instant.ofEpochSecond(epochSecond, date.get(NANO_OF_SECOND))
        : date.atZone(site.settings().zone()).plus(amount, unit).toInstant();
  }

  /** The whole units in a difference of units and of what is left over below one. */
  private static long whole(long units, int rest) {
    return units > 0 && rest < 0 ? units - 1 : units < 0 && rest > 0 ? units + 1 : units;
  }

  private static long elapsed(Instant from, Instant to, ChronoUnit unit) {
    try {
      long millis = Math.subtractExact(to.toEpochMilli(), from.toEpochMilli());
      int nanos =
          to.get(NANO_OF_SECOND) % NANOS_PER_MILLI - from.get(NANO_OF_SECOND) % NANOS_PER_MILLI;
      return whole(millis, nanos) / unit.getDuration().toMillis();
    } catch (ArithmeticException e) {
      throw new CtlError(
          Display.quoted(from) + " and " + Display.quoted(to) + " are too far apart", e);
    }
  }

  /** Unlike {@code ChronoUnit.MONTHS}, this finds a month from 31 August to 30 September. */
  private static long months(LocalDateTime from, LocalDateTime to) {
    if (from.isAfter(to)) {
      return -months(to, from);
    }
    long months =
        to.getLong(ChronoField.PROLEPTIC_MONTH) - from.getLong(ChronoField.PROLEPTIC_MONTH);
    return from.plusMonths(months).isAfter(to) ? months - 1 : months;
  }

  private static ChronoUnit chronoUnit(DateUnit unit) {
    return switch (unit) {
      case YEAR -> ChronoUnit.YEARS;
      case MONTH -> ChronoUnit.MONTHS;
      case WEEK -> ChronoUnit.WEEKS;
      case DAY -> ChronoUnit.DAYS;
      case HOUR -> ChronoUnit.HOURS;
      case MINUTE -> ChronoUnit.MINUTES;
      case SECOND -> ChronoUnit.SECONDS;
      case MILLISEC -> ChronoUnit.MILLIS;
    };
  }
}
