package dev.trefoil.lang.format;

import java.time.LocalDate;
import java.time.Year;

/** The parts of a wall-clock time that is counted in seconds from 1970-01-01 00:00. */
public final class WallTimes {
  /** The seconds in a day. */
  public static final int DAY = 86_400;

  private static final int[] DAYS_IN_MONTH = {0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  private static final long START_OF_YEAR_1 = -62_135_596_800L;
  private static final long START_OF_YEAR_10000 = 253_402_300_800L;

  // The arithmetic counts years from March, which puts the leap day last.
  private static final int DAYS_FROM_MARCH_OF_YEAR_0_TO_1970 = 719_468;
  private static final int DAYS_IN_400_YEARS = 146_097;
  private static final int DAYS_IN_4_YEARS = 1_461;

  private WallTimes() {}

  public static int year(long wallTime) {
    return yearOf(packedDate(wallTime));
  }

  public static int month(long wallTime) {
    return monthOf(packedDate(wallTime));
  }

  public static int dayOfMonth(long wallTime) {
    return dayOf(packedDate(wallTime));
  }

  /** From 1 for Monday. */
  public static int dayOfWeek(long wallTime) {
    // 1 January 1970 was a Thursday.
    return Math.floorMod(epochDay(wallTime) + 3, 7) + 1;
  }

  public static long epochDay(long wallTime) {
    return Math.floorDiv(wallTime, DAY);
  }

  public static int secondOfDay(long wallTime) {
    return Math.floorMod(wallTime, DAY);
  }

  /** Whether the year is from 1 to 9999. */
  static boolean hasFourDigitYear(long wallTime) {
    return wallTime >= START_OF_YEAR_1 && wallTime < START_OF_YEAR_10000;
  }

  /** The year, month and day at once, for {@link #yearOf}, {@link #monthOf} and {@link #dayOf}. */
  static long packedDate(long wallTime) {
    if (!hasFourDigitYear(wallTime)) {
      LocalDate date = LocalDate.ofEpochDay(epochDay(wallTime));
      return pack(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
    }
    // In quarter days, centuries and years have a whole mean length, so that division finds them.
    int quarters = 4 * ((int) epochDay(wallTime) + DAYS_FROM_MARCH_OF_YEAR_0_TO_1970) + 3;
    int quartersOfCentury = (quarters % DAYS_IN_400_YEARS) | 3;
    int dayOfYear = quartersOfCentury % DAYS_IN_4_YEARS / 4;
    int sinceMarch = (5 * dayOfYear + 2) / 153;
    int yearOfMarch = quarters / DAYS_IN_400_YEARS * 100 + quartersOfCentury / DAYS_IN_4_YEARS;
    int early = (9 - sinceMarch) >>> 31;
    return pack(
        yearOfMarch + early, sinceMarch + 3 - 12 * early, dayOfYear - daysBefore(sinceMarch) + 1);
  }

  private static long pack(int year, int month, int day) {
    return ((long) year << 16) | (month << 8) | day;
  }

  static int yearOf(long packedDate) {
    return (int) (packedDate >> 16);
  }

  static int monthOf(long packedDate) {
    return (int) (packedDate >> 8) & 0xFF;
  }

  static int dayOf(long packedDate) {
    return (int) packedDate & 0xFF;
  }

  /** Whether there is such a day, from the year 1 on. */
  static boolean isDay(int year, int month, int day) {
    return ((year - 1) | (month - 1) | (day - 1)) >= 0
        && month <= 12
        && (day <= DAYS_IN_MONTH[month] || (month == 2 && day == 29 && Year.isLeap(year)));
  }

  /** The midnight that starts a day for which {@link #isDay} holds. */
  static long startOfDay(int year, int month, int day) {
    // 1 in January and February. Dates come in any order, so a branch would often be mispredicted.
    int early = (month - 3) >>> 31;
    int years = year - early;
    int leapDays = years / 4 - years / 100 + years / 400;
    int dayOfYear = daysBefore(month - 3 + 12 * early) + day - 1;
    int epochDay = years * 365 + leapDays + dayOfYear - DAYS_FROM_MARCH_OF_YEAR_0_TO_1970;
    return (long) epochDay * DAY;
  }

  /** From March on, every five months have 153 days. */
  private static int daysBefore(int monthsSinceMarch) {
    return (153 * monthsSinceMarch + 2) / 5;
  }
}
