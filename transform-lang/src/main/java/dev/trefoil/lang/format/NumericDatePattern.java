package dev.trefoil.lang.format;

import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of a {@link DatePattern} that has only the fields {@code yyyy MM dd HH mm ss SSS}
 * and ASCII text between them. More than three {@code S} are a fraction that ends in zeros. It
 * gives the general path's answer or none: a text of another width, an impossible date and an hour
 * that the clocks skip or repeat are all left undecided. It allocates nothing but the strings that
 * it returns, and belongs to one thread.
 */
public final class NumericDatePattern {
  /** What parsing returns where the general path must decide. */
  public static final long UNDECIDED = OffsetTable.UNKNOWN;

  private static final List<String> FIELDS = List.of("yyyy", "MM", "dd", "HH", "mm", "ss", "SSS");
  private static final int[] DAYS_IN_MONTH = {0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  private static final int DAY_MILLIS = 86_400_000;
  private static final long START_OF_YEAR_1 = -62_135_596_800_000L;
  private static final long START_OF_YEAR_10000 = 253_402_300_800_000L;

  // The arithmetic counts years from March, which puts the leap day last.
  private static final int DAYS_FROM_MARCH_OF_YEAR_0_TO_1970 = 719_468;
  private static final int DAYS_IN_400_YEARS = 146_097;
  private static final int DAYS_IN_4_YEARS = 1_461;

  private final byte[] template;
  private final DigitLayout digits;
  private final byte[] scratch;
  private final OffsetTable offsets;

  // Where each field starts, or -1.
  private final int yearAt;
  private final int monthAt;
  private final int dayAt;
  private final int hourAt;
  private final int minuteAt;
  private final int secondAt;
  private final int milliAt;

  /** How many digits of the fraction lie below a millisecond. */
  private final int finerDigits;

  private NumericDatePattern(String layout, int[] fieldsAt, int finerDigits, ZoneId zone) {
    this.finerDigits = finerDigits;
    template = layout.getBytes(StandardCharsets.US_ASCII);
    scratch = new byte[template.length];
    digits = new DigitLayout(template);
    offsets = new OffsetTable(zone);
    yearAt = fieldsAt[0];
    monthAt = fieldsAt[1];
    dayAt = fieldsAt[2];
    hourAt = fieldsAt[3];
    minuteAt = fieldsAt[4];
    secondAt = fieldsAt[5];
    milliAt = fieldsAt[6];
  }

  /** The fast path of a pattern without a prefix, or null where it has none. */
  static @Nullable NumericDatePattern of(String pattern, ZoneId zone) {
    if (pattern.contains("''")) {
      return null;
    }
    StringBuilder layout = new StringBuilder();
    int[] fieldsAt = new int[FIELDS.size()];
    Arrays.fill(fieldsAt, -1);
    int finerDigits = 0;
    boolean quoted = false;
    int next = 0;
    while (next < pattern.length()) {
      int start = next++;
      char c = pattern.charAt(start);
      if (c < ' ' || c > '~' || Character.isDigit(c)) {
        return null;
      } else if (c == '\'') {
        quoted = !quoted;
      } else if (quoted || !Character.isLetter(c)) {
        layout.append(c);
      } else {
        while (next < pattern.length() && pattern.charAt(next) == c) {
          next++;
        }
        int finer = c == 'S' ? Math.max(0, next - start - "SSS".length()) : 0;
        finerDigits += finer;
        int field = FIELDS.indexOf(pattern.substring(start, next - finer));
        if (field < 0 || fieldsAt[field] >= 0) {
          return null;
        }
        fieldsAt[field] = layout.length();
        layout.append("0".repeat(next - start));
      }
    }
    return quoted || layout.indexOf("0") < 0
        ? null
        : new NumericDatePattern(layout.toString(), fieldsAt, finerDigits, zone);
  }

  /** The length of every text that this reads or writes, in bytes and in characters. */
  public int width() {
    return template.length;
  }

  boolean hasFinerDigits() {
    return finerDigits > 0;
  }

  boolean hasWholeDate() {
    return yearAt >= 0 && monthAt >= 0 && dayAt >= 0;
  }

  /** The milliseconds since 1970 that a text stands for, or {@link #UNDECIDED}. */
  long parse(String text) {
    if (text.length() != scratch.length) {
      return UNDECIDED;
    }
    for (int i = 0; i < scratch.length; i++) {
      scratch[i] = (byte) Math.min(text.charAt(i), 0xFF);
    }
    return parse(scratch, 0, scratch.length);
  }

  /** The same for the bytes from {@code from} up to {@code to}, in any superset of ASCII. */
  public long parse(byte[] bytes, int from, int to) {
    if (to - from != template.length || !digits.fits(bytes, from)) {
      return UNDECIDED;
    }
    int year =
        yearAt < 0 ? 1970 : pair(bytes, from + yearAt) * 100 + pair(bytes, from + yearAt + 2);
    int month = monthAt < 0 ? 1 : pair(bytes, from + monthAt);
    int day = dayAt < 0 ? 1 : pair(bytes, from + dayAt);
    int hour = hourAt < 0 ? 0 : pair(bytes, from + hourAt);
    int minute = minuteAt < 0 ? 0 : pair(bytes, from + minuteAt);
    int second = secondAt < 0 ? 0 : pair(bytes, from + secondAt);
    int milli =
        milliAt < 0 ? 0 : pair(bytes, from + milliAt) * 10 + bytes[from + milliAt + 2] - '0';
    if (((year - 1) | (month - 1) | (day - 1)) < 0
        || month > 12
        || (day > DAYS_IN_MONTH[month] && !(month == 2 && day == 29 && java.time.Year.isLeap(year)))
        || hour > 23
        || minute > 59
        || second > 59) {
      return UNDECIDED;
    }
    for (int i = 0; i < finerDigits; i++) {
      if (bytes[from + milliAt + 3 + i] != '0') {
        return UNDECIDED;
      }
    }
    int time = ((hour * 60 + minute) * 60 + second) * 1000 + milli;
    return offsets.instant((long) epochDay(year, month, day) * DAY_MILLIS + time);
  }

  /** The text of an instant, or null where the general path must write it. */
  public @Nullable String format(long epochMillis) {
    return format(epochMillis, scratch, 0)
        ? new String(scratch, StandardCharsets.ISO_8859_1)
        : null;
  }

  /**
   * Writes {@link #width} bytes, for which there must be room.
   *
   * @return false, with nothing written, where the general path must write the instant
   */
  public boolean format(long epochMillis, byte[] out, int at) {
    long wallTime = offsets.wallTime(epochMillis);
    if (wallTime < START_OF_YEAR_1 || wallTime >= START_OF_YEAR_10000) {
      return false;
    }
    System.arraycopy(template, 0, out, at, template.length);
    long epochDay = Math.floorDiv(wallTime, DAY_MILLIS);
    putDate((int) epochDay, out, at);
    int time = (int) (wallTime - epochDay * DAY_MILLIS);
    putPair(out, at, hourAt, time / 3_600_000);
    putPair(out, at, minuteAt, time / 60_000 % 60);
    putPair(out, at, secondAt, time / 1000 % 60);
    if (milliAt >= 0) {
      putPair(out, at, milliAt, time % 1000 / 10);
      out[at + milliAt + 2] = (byte) ('0' + time % 10);
    }
    return true;
  }

  private void putDate(int epochDay, byte[] out, int at) {
    // In quarter days, centuries and years have a whole mean length, so that division finds them.
    int quarters = 4 * (epochDay + DAYS_FROM_MARCH_OF_YEAR_0_TO_1970) + 3;
    int quartersOfCentury = (quarters % DAYS_IN_400_YEARS) | 3;
    int dayOfYear = quartersOfCentury % DAYS_IN_4_YEARS / 4;
    int sinceMarch = (5 * dayOfYear + 2) / 153;
    int yearOfMarch = quarters / DAYS_IN_400_YEARS * 100 + quartersOfCentury / DAYS_IN_4_YEARS;
    int early = (9 - sinceMarch) >>> 31;
    int year = yearOfMarch + early;
    if (yearAt >= 0) {
      putPair(out, at, yearAt, year / 100);
      putPair(out, at, yearAt + 2, year % 100);
    }
    putPair(out, at, monthAt, sinceMarch + 3 - 12 * early);
    putPair(out, at, dayAt, dayOfYear - daysBefore(sinceMarch) + 1);
  }

  private static int epochDay(int year, int month, int day) {
    // 1 in January and February. Dates come in any order, so a branch would often be mispredicted.
    int early = (month - 3) >>> 31;
    int years = year - early;
    int leapDays = years / 4 - years / 100 + years / 400;
    int dayOfYear = daysBefore(month - 3 + 12 * early) + day - 1;
    return years * 365 + leapDays + dayOfYear - DAYS_FROM_MARCH_OF_YEAR_0_TO_1970;
  }

  /** From March on, every five months have 153 days. */
  private static int daysBefore(int monthsSinceMarch) {
    return (153 * monthsSinceMarch + 2) / 5;
  }

  private static int pair(byte[] bytes, int at) {
    return (bytes[at] - '0') * 10 + bytes[at + 1] - '0';
  }

  private static void putPair(byte[] out, int start, int field, int value) {
    if (field >= 0) {
      out[start + field] = (byte) ('0' + value / 10);
      out[start + field + 1] = (byte) ('0' + value % 10);
    }
  }
}
