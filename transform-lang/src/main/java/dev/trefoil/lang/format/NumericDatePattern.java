package dev.trefoil.lang.format;

import static dev.trefoil.lang.format.DigitLayout.pair;

import dev.trefoil.lang.bytes.ByteSink;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of a {@link DatePattern} that has only the fields {@code yyyy MM dd HH mm ss}, a
 * fraction of up to nine {@code S}, and ASCII text between them. A text of another width, an
 * impossible date and an hour that the clocks skip or repeat are all left undecided.
 */
final class NumericDatePattern implements FastDatePath {
  private static final List<String> FIELDS = List.of("yyyy", "MM", "dd", "HH", "mm", "ss", "S");

  private final byte[] template;
  private final DigitLayout digits;
  private final OffsetTable offsets;

  // Where each field starts, or -1.
  private final int yearAt;
  private final int monthAt;
  private final int dayAt;
  private final int hourAt;
  private final int minuteAt;
  private final int secondAt;
  private final int fractionAt;
  private final int fractionWidth;

  private NumericDatePattern(String layout, int[] fieldsAt, int fractionWidth, ZoneId zone) {
    this.fractionWidth = fractionWidth;
    template = layout.getBytes(StandardCharsets.US_ASCII);
    digits = new DigitLayout(template);
    offsets = OffsetTable.of(zone);
    yearAt = fieldsAt[0];
    monthAt = fieldsAt[1];
    dayAt = fieldsAt[2];
    hourAt = fieldsAt[3];
    minuteAt = fieldsAt[4];
    secondAt = fieldsAt[5];
    fractionAt = fieldsAt[6];
  }

  /** The fast path of a pattern without a prefix, or null where it has none. */
  static @Nullable NumericDatePattern of(String pattern, ZoneId zone) {
    if (pattern.contains("''")) {
      return null;
    }
    StringBuilder layout = new StringBuilder();
    int[] fieldsAt = new int[FIELDS.size()];
    Arrays.fill(fieldsAt, -1);
    int fractionWidth = 0;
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
        fractionWidth = c == 'S' ? next - start : fractionWidth;
        int field = FIELDS.indexOf(c == 'S' ? "S" : pattern.substring(start, next));
        if (field < 0 || fieldsAt[field] >= 0) {
          return null;
        }
        fieldsAt[field] = layout.length();
        layout.append("0".repeat(next - start));
      }
    }
    return quoted || fractionWidth > Fractions.NANO_DIGITS || layout.indexOf("0") < 0
        ? null
        : new NumericDatePattern(layout.toString(), fieldsAt, fractionWidth, zone);
  }

  /** The number of {@code S}. */
  int fractionWidth() {
    return fractionWidth;
  }

  boolean hasWholeDate() {
    return yearAt >= 0 && monthAt >= 0 && dayAt >= 0;
  }

  @Override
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
    int fraction = 0;
    for (int i = 0; i < fractionWidth; i++) {
      fraction = fraction * 10 + bytes[from + fractionAt + i] - '0';
    }
    int nanos = fraction * Fractions.unit(fractionWidth);
    if (!WallTimes.isDay(year, month, day)
        || hour > 23
        || minute > 59
        || second > 59
        || nanos % 1000 != 0) {
      return UNDECIDED;
    }
    int time = (hour * 60 + minute) * 60 + second;
    return offsets.epochMicros(WallTimes.startOfDay(year, month, day) + time, nanos / 1000);
  }

  @Override
  public boolean print(long epochSecond, int nanos, ByteSink sink) {
    long wallTime = offsets.wallTime(epochSecond);
    int unit = Fractions.unit(fractionWidth);
    int fraction = fractionWidth == 0 ? 0 : nanos / unit;
    // Where the fraction is too short for the value, a Java pattern adds digits.
    if (!WallTimes.hasFourDigitYear(wallTime) || (fractionWidth > 0 && fraction * unit != nanos)) {
      return false;
    }
    int at = sink.size();
    sink.append(template);
    byte[] out = sink.array();
    long date = WallTimes.packedDate(wallTime);
    if (yearAt >= 0) {
      put(out, at, yearAt, WallTimes.yearOf(date) / 100);
      put(out, at, yearAt + 2, WallTimes.yearOf(date) % 100);
    }
    put(out, at, monthAt, WallTimes.monthOf(date));
    put(out, at, dayAt, WallTimes.dayOf(date));
    int time = WallTimes.secondOfDay(wallTime);
    put(out, at, hourAt, time / 3600);
    put(out, at, minuteAt, time / 60 % 60);
    put(out, at, secondAt, time % 60);
    for (int i = fractionWidth - 1; fraction > 0; i--, fraction /= 10) {
      out[at + fractionAt + i] = (byte) ('0' + fraction % 10);
    }
    return true;
  }

  private static void put(byte[] out, int start, int field, int value) {
    if (field >= 0) {
      DigitLayout.putPair(out, start + field, value);
    }
  }
}
