package dev.trefoil.lang.library.dates;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.DateUnit;
import java.time.Instant;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Functions that draw dates at random. */
public final class RandomDateFunctions {

  private RandomDateFunctions() {}

  @CtlFunction(
      value =
          "A random moment from the start to the end, both included. It fails on null, and"
              + " if the start is after the end.",
      effect = Effect.RANDOM)
  @Example(code = "getMonth(randomDate(2021-04-01, 2021-04-30))", gives = "4")
  public static Instant randomDate(CallSite site, Instant start, Instant end) {
    if (start.isAfter(end)) {
      throw reversed(start, end);
    }
    Instant drawn = randomDate(site, start.toEpochMilli(), end.toEpochMilli());
    // The start may lie inside its millisecond.
    return drawn.isBefore(start) ? start : drawn;
  }

  @CtlFunction(
      value = "A random moment between two limits in milliseconds, as `date2long` gives them.",
      effect = Effect.RANDOM)
  @Example(code = "getYear(randomDate(0L, 86400000L))", gives = "1970")
  public static Instant randomDate(CallSite site, long start, long end) {
    if (start > end) {
      throw reversed(Instant.ofEpochMilli(start), Instant.ofEpochMilli(end));
    }
    return Instant.ofEpochMilli(between(site.environment().random(), start, end));
  }

  @CtlFunction(value = "The limits are read as by `str2date`.", effect = Effect.RANDOM)
  @Example(code = "getYear(randomDate(\"1.2.2018\", \"1.9.2018\", \"d.M.yyyy\"))", gives = "2018")
  public static Instant randomDate(
      CallSite site, String start, String end, @Nullable String pattern) {
    return randomDate(site, start, end, pattern, null, null);
  }

  @CtlFunction(effect = Effect.RANDOM)
  public static Instant randomDate(
      CallSite site, String start, String end, @Nullable String pattern, @Nullable String locale) {
    return randomDate(site, start, end, pattern, locale, null);
  }

  @CtlFunction(effect = Effect.RANDOM)
  public static Instant randomDate(
      CallSite site,
      String start,
      String end,
      @Nullable String pattern,
      @Nullable String locale,
      @Nullable String timeZone) {
    DatePattern format = DateArguments.pattern(site, pattern, locale, timeZone);
    return randomDate(site, format.parse(start), format.parse(end));
  }

  @CtlFunction(effect = Effect.RANDOM)
  @Example(code = "getDay(addNoise(2021-04-15 12:00:00, 3600000))", gives = "15")
  public static @Nullable Instant addNoise(CallSite site, @Nullable Instant date, long noise) {
    return addNoise(site, date, noise, DateUnit.MILLISEC);
  }

  @CtlFunction(
      value =
          "Moves a date by a random whole number of units, at most `noise` either way;"
              + " without a unit, of milliseconds. A null date gives null.",
      effect = Effect.RANDOM)
  @Example(code = "getMonth(addNoise(2021-04-15, 10, day))", gives = "4")
  public static @Nullable Instant addNoise(
      CallSite site, @Nullable Instant date, long noise, DateUnit unit) {
    if (date == null) {
      return null;
    }
    if (noise < 0) {
      throw new CtlError("the noise must not be negative, but is " + noise);
    }
    long amount = between(site.environment().random(), -noise, noise);
    return DateArithmeticFunctions.dateAdd(site, date, amount, unit);
  }

  private static CtlError reversed(Instant start, Instant end) {
    return new CtlError("the start, " + start + ", is after the end, " + end);
  }

  /** Both limits are included. */
  private static long between(Random random, long least, long greatest) {
    if (greatest < Long.MAX_VALUE) {
      return random.nextLong(least, greatest + 1);
    }
    return least == Long.MIN_VALUE ? random.nextLong() : random.nextLong(least - 1, greatest) + 1;
  }
}
