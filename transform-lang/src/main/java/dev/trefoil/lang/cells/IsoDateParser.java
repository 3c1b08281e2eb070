package dev.trefoil.lang.cells;

import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.format.IsoDates;
import dev.trefoil.lang.format.OffsetTable;
import dev.trefoil.lang.runtime.CtlError;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import org.jspecify.annotations.Nullable;

/**
 * Reads ISO 8601: a calendar, ordinal or week date, a time, or both, with or without separators.
 * Where the text has no offset, it is a time on the clocks of a zone.
 */
final class IsoDateParser implements CellParser {
  private static final int MAX_YEAR_DIGITS = 8;
  private static final int NANO_DIGITS = 9;
  private static final int SECONDS_IN_DAY = 86_400;

  private final ZoneId zone;
  private final OffsetTable offsets;
  private final @Nullable ZoneOffset fixedOffset;

  private byte[] bytes = {};
  private int start;
  private int at;
  private int end;

  IsoDateParser(ZoneId zone) {
    this.zone = zone;
    offsets = OffsetTable.of(zone);
    fixedOffset = zone.normalized() instanceof ZoneOffset offset ? offset : null;
  }

  @Override
  public Object parse(byte[] text, int from, int to) {
    bytes = text;
    start = from;
    at = from;
    end = to;
    try {
      return read();
    } catch (DateTimeException e) {
      throw invalidValue("is not a date: there is no such day or time");
    }
  }

  @Override
  public long parseDate(byte[] text, int from, int to) {
    return IsoDates.parse(text, from, to, offsets);
  }

  private Instant read() {
    boolean timeOnly = take('T') || (end - at > 2 && bytes[at + 2] == ':');
    LocalDate date = timeOnly ? LocalDate.EPOCH : date();
    boolean hasTime = timeOnly || take('T') || take('t') || take(' ');
    LocalTime time = hasTime ? time() : LocalTime.MIDNIGHT;
    ZoneOffset offset = at < end ? offset(hasTime) : fixedOffset;
    if (at < end) {
      throw malformed();
    }
    if (offset != null) {
      long wallTime = date.toEpochDay() * SECONDS_IN_DAY + time.toSecondOfDay();
      return Instant.ofEpochSecond(
          wallTime - offset.getTotalSeconds(), time.get(ChronoField.NANO_OF_SECOND));
    }
    // As with a format: a repeated time is the later one, and a day need not start at midnight.
    ZonedDateTime zoned = ZonedDateTime.of(date, time, zone).withLaterOffsetAtOverlap();
    if (!zoned.toLocalDate().equals(date) || (hasTime && !zoned.toLocalTime().equals(time))) {
      throw invalidValue("does not exist in " + zone + ", whose clocks skipped that time");
    }
    return zoned.toInstant();
  }

  private LocalDate date() {
    int year = year();
    boolean separated = take('-');
    if (take('W')) {
      int week = digits(2);
      int day = at == end || (separated && !take('-')) ? 1 : digits(1);
      // 4 January is always in the first week.
      LocalDate anchor = LocalDate.of(year, 1, 4);
      anchor
          .range(IsoFields.WEEK_OF_WEEK_BASED_YEAR)
          .checkValidValue(week, IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      return anchor.plusWeeks(week - 1L).with(ChronoField.DAY_OF_WEEK, day);
    }
    int length = digitsAhead();
    if (length == 3) {
      return LocalDate.ofYearDay(year, digits(3));
    }
    if (length != (separated ? 2 : 4)) {
      throw malformed();
    }
    int month = digits(2);
    if (separated && at == end) {
      return LocalDate.of(year, month, 1);
    }
    if (separated && !take('-')) {
      throw malformed();
    }
    return LocalDate.of(year, month, digits(2));
  }

  /** Four digits, or after a sign also more. */
  private int year() {
    int sign = sign();
    if (sign == 0) {
      return digits(4);
    }
    int length = digitsAhead();
    if (length < 4 || length > MAX_YEAR_DIGITS) {
      throw malformed();
    }
    return sign * digits(length);
  }

  private LocalTime time() {
    int hour = digits(2);
    boolean separated = take(':');
    if (!separated && digitsAhead() == 0) {
      return LocalTime.of(hour, 0);
    }
    int minute = digits(2);
    if (separated ? !take(':') : digitsAhead() == 0) {
      return LocalTime.of(hour, minute);
    }
    int second = digits(2);
    int nanos = take('.') || take(',') ? nanos() : 0;
    return LocalTime.of(hour, minute, second, nanos);
  }

  private int nanos() {
    int length = digitsAhead();
    if (length == 0) {
      throw malformed();
    }
    int nanos = 0;
    for (int i = 0; i < NANO_DIGITS; i++) {
      nanos = nanos * 10 + (i < length ? digits(1) : 0);
    }
    for (int i = NANO_DIGITS; i < length; i++) {
      if (!take('0')) {
        throw invalidValue(DatePattern.TOO_FINE);
      }
    }
    return nanos;
  }

  private ZoneOffset offset(boolean afterTime) {
    if (take('Z') || take('z')) {
      return ZoneOffset.UTC;
    }
    int sign = afterTime ? sign() : 0;
    if (sign == 0) {
      throw malformed();
    }
    int hours = digits(2);
    int minutes = take(':') || at < end ? digits(2) : 0;
    return ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
  }

  private int sign() {
    return take('+') ? 1 : take('-') ? -1 : 0;
  }

  private boolean take(char expected) {
    boolean found = at < end && bytes[at] == expected;
    at += found ? 1 : 0;
    return found;
  }

  private int digitsAhead() {
    int stop = at;
    while (isDigit(stop)) {
      stop++;
    }
    return stop - at;
  }

  private int digits(int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      if (!isDigit(at)) {
        throw malformed();
      }
      value = value * 10 + bytes[at++] - '0';
    }
    return value;
  }

  private boolean isDigit(int offset) {
    return offset < end && bytes[offset] >= '0' && bytes[offset] <= '9';
  }

  private CtlError malformed() {
    return invalidValue(
        "is not an ISO 8601 date such as 2024-03-01 or 2024-03-01T09:30:00Z;"
            + " for another spelling, give the field a format");
  }

  private CtlError invalidValue(String predicate) {
    return CellParsers.invalidValue(bytes, start, end, predicate);
  }
}
