package dev.trefoil.lang.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.EpochMicros;

/** Reads and writes the usual spellings of ISO 8601 without allocating, for years 1 to 9999. */
public final class IsoDates {
  static final int DATE_LENGTH = 10;

  private static final int TIME_LENGTH = 8;
  private static final int MICRO_DIGITS = 6;
  private static final int NO_OFFSET = Integer.MIN_VALUE;
  private static final DigitLayout DATE = new DigitLayout("0000-00-00".getBytes(US_ASCII));
  private static final DigitLayout TIME = new DigitLayout("00:00:00".getBytes(US_ASCII));

  private IsoDates() {}

  /**
   * Reads {@code 2024-03-01}, alone or followed by a {@code T} or a space, {@code 09:30:15}, and
   * perhaps a fraction and an offset.
   *
   * @param zone for a text without an offset
   * @return {@link EpochMicros}; its NONE for any other text, for nanoseconds, and for a time that
   *     the clocks do not show exactly once
   */
  public static long parse(byte[] bytes, int from, int to, OffsetTable zone) {
    return parse(bytes, from, to, zone, true);
  }

  static long parse(byte[] bytes, int from, int to, OffsetTable zone, boolean allowsOffset) {
    if (to - from < DATE_LENGTH || !DATE.fits(bytes, from)) {
      return EpochMicros.NONE;
    }
    int year = DigitLayout.pair(bytes, from) * 100 + DigitLayout.pair(bytes, from + 2);
    int month = DigitLayout.pair(bytes, from + 5);
    int day = DigitLayout.pair(bytes, from + 8);
    if (!WallTimes.isDay(year, month, day)) {
      return EpochMicros.NONE;
    }
    long midnight = WallTimes.startOfDay(year, month, day);
    int at = from + DATE_LENGTH;
    if (at == to) {
      return zone.epochMicros(midnight, 0);
    }
    return bytes[at] == 'T' || bytes[at] == ' '
        ? parseTime(midnight, bytes, at + 1, to, zone, allowsOffset)
        : EpochMicros.NONE;
  }

  /** Reads a time on the day that starts at a wall-clock time. */
  static long parseTime(
      long midnight, byte[] bytes, int from, int to, OffsetTable zone, boolean allowsOffset) {
    if (to - from < TIME_LENGTH || !TIME.fits(bytes, from)) {
      return EpochMicros.NONE;
    }
    int hour = DigitLayout.pair(bytes, from);
    int minute = DigitLayout.pair(bytes, from + 3);
    int second = DigitLayout.pair(bytes, from + 6);
    if (hour > 23 || minute > 59 || second > 59) {
      return EpochMicros.NONE;
    }
    long wallTime = midnight + ((hour * 60 + minute) * 60 + second);
    int at = from + TIME_LENGTH;
    int nanos = 0;
    if (at < to && bytes[at] == '.') {
      int start = ++at;
      for (; at < to && at - start < Fractions.NANO_DIGITS && isDigit(bytes[at]); at++) {
        nanos = nanos * 10 + bytes[at] - '0';
      }
      nanos *= Fractions.unit(at - start);
      if (at == start || (at - start > MICRO_DIGITS && nanos % 1000 != 0)) {
        return EpochMicros.NONE;
      }
    }
    if (at == to) {
      return zone.epochMicros(wallTime, nanos / 1000);
    }
    int offset = allowsOffset ? offset(bytes, at, to) : NO_OFFSET;
    return offset == NO_OFFSET ? EpochMicros.NONE : (wallTime - offset) * 1_000_000 + nanos / 1000;
  }

  /** The seconds of {@code Z}, {@code +01}, {@code +0100} or {@code +01:00}. */
  private static int offset(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length == 1) {
      return bytes[from] == 'Z' ? 0 : NO_OFFSET;
    }
    boolean hasMinutes = length == 5 || (length == 6 && bytes[from + 3] == ':');
    if ((bytes[from] != '+' && bytes[from] != '-')
        || (length != 3 && !hasMinutes)
        || !isPair(bytes, from + 1)
        || !isPair(bytes, to - 2)) {
      return NO_OFFSET;
    }
    int hours = DigitLayout.pair(bytes, from + 1);
    int minutes = hasMinutes ? DigitLayout.pair(bytes, to - 2) : 0;
    int seconds = (hours * 60 + minutes) * 60;
    return hours > 17 || minutes > 59 ? NO_OFFSET : bytes[from] == '-' ? -seconds : seconds;
  }

  private static boolean isPair(byte[] bytes, int at) {
    return isDigit(bytes[at]) && isDigit(bytes[at + 1]);
  }

  private static boolean isDigit(byte c) {
    return c >= '0' && c <= '9';
  }

  /**
   * Writes what {@code Instant.toString} does; returns false, with nothing written, if too far off.
   */
  public static boolean print(long epochSecond, int nanos, ByteSink sink) {
    if (!WallTimes.hasFourDigitYear(epochSecond)) {
      return false;
    }
    printDay(epochSecond, sink);
    sink.append('T');
    printTime(epochSecond, nanos, sink);
    sink.append('Z');
    return true;
  }

  /** The year must have four digits. */
  static void printDay(long wallTime, ByteSink sink) {
    long date = WallTimes.packedDate(wallTime);
    byte[] out = sink.reserve(DATE_LENGTH);
    int at = sink.size();
    DigitLayout.putPair(out, at, WallTimes.yearOf(date) / 100);
    DigitLayout.putPair(out, at + 2, WallTimes.yearOf(date) % 100);
    out[at + 4] = '-';
    DigitLayout.putPair(out, at + 5, WallTimes.monthOf(date));
    out[at + 7] = '-';
    DigitLayout.putPair(out, at + 8, WallTimes.dayOf(date));
    sink.resize(at + DATE_LENGTH);
  }

  static void printTime(long wallTime, int nanos, ByteSink sink) {
    int time = WallTimes.secondOfDay(wallTime);
    byte[] out = sink.reserve(TIME_LENGTH);
    int at = sink.size();
    DigitLayout.putPair(out, at, time / 3600);
    out[at + 2] = ':';
    DigitLayout.putPair(out, at + 3, time / 60 % 60);
    out[at + 5] = ':';
    DigitLayout.putPair(out, at + 6, time % 60);
    sink.resize(at + TIME_LENGTH);
    if (nanos != 0) {
      int width = Fractions.width(nanos);
      sink.append('.');
      sink.appendDigits(nanos / Fractions.unit(width), width);
    }
  }
}
