package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.SlotKind;
import dev.trefoil.lang.runtime.Variants;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one value in a key. No value's bytes begin another's, so keys can be joined and
 * inverted.
 */
public final class KeyBytes {
  private static final int END = 0x01;
  private static final int FALSE = 0x02;
  static final int TRUE = 0x03;

  /** The tags on either side of it tell how many bytes a whole number takes. */
  private static final int WHOLE_ZERO = 0x10;

  private static final int MINUS_INFINITY = 0x20;

  /** The tags on either side of it are those of negative and positive decimals. */
  private static final int ZERO_DECIMAL = 0x22;

  private static final int DOUBLE = 0x24;
  private static final int DATE = 0x30;
  private static final int TEXT = 0x31;
  private static final int BYTES = 0x32;
  private static final int LIST = 0x33;
  private static final int MAP = 0x34;
  private static final int RECORD = 0x35;
  static final int NULL = 0xFF;

  private static final long ONES = 0x0101010101010101L;
  private static final int MICROS_PER_SECOND = 1_000_000;

  private KeyBytes() {}

  /** Appends a field. Its bytes are those of its value, however the record holds that. */
  static void appendField(CtlRecord record, int field, boolean mixed, ByteSink key) {
    long bits = record.primitive(field);
    switch (record.kind(field)) {
      case SlotKind.INTEGER, SlotKind.LONG -> whole(bits, mixed, key);
      case SlotKind.DECIMAL -> compactDecimal(bits, key);
      case SlotKind.DATE ->
          date(
              Math.floorDiv(bits, MICROS_PER_SECOND),
              1000 * Math.floorMod(bits, MICROS_PER_SECOND),
              key);
      case SlotKind.NUMBER -> number(Double.longBitsToDouble(bits), mixed, key);
      case SlotKind.BOOLEAN -> put(bits != 0 ? TRUE : FALSE, key);
      default -> append(record.slot(field), mixed, key);
    }
  }

  /** Appends a value or a slot. With {@code mixed}, numbers of all types compare by their value. */
  public static void append(@Nullable Object value, boolean mixed, ByteSink key) {
    if (value instanceof RawText raw) {
      text(raw.bytes(), raw.from(), raw.length(), key);
    } else if (value instanceof String text) {
      text(text, key);
    } else if (value == null) {
      put(NULL, key);
    } else {
      boxed(value, mixed, key);
    }
  }

  private static void boxed(Object value, boolean mixed, ByteSink key) {
    if (value instanceof BigDecimal decimal) {
      decimal(decimal, key);
    } else if (value instanceof Double number) {
      number(number, mixed, key);
    } else if (value instanceof Number whole) {
      whole(whole.longValue(), mixed, key);
    } else if (value instanceof Instant date) {
      date(date.getEpochSecond(), date.getNano(), key);
    } else if (value instanceof Boolean truth) {
      put(truth ? TRUE : FALSE, key);
    } else {
      container(value, mixed, key);
    }
  }

  private static void container(Object value, boolean mixed, ByteSink key) {
    if (value instanceof byte[] bytes) {
      put(BYTES, key);
      for (byte each : bytes) {
        whole(each & 0xFF, key);
      }
    } else if (value instanceof Map<?, ?> map) {
      // Maps are equal whatever the order of their entries.
      List<byte[]> entries = new ArrayList<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        ByteSink pair = new ByteSink(32);
        append(entry.getKey(), mixed, pair);
        append(entry.getValue(), mixed, pair);
        entries.add(pair.toByteArray());
      }
      entries.sort(Arrays::compareUnsigned);
      put(MAP, key);
      entries.forEach(key::append);
    } else {
      put(value instanceof CtlRecord ? RECORD : LIST, key);
      Variants.items(value).forEach(item -> append(item, mixed, key));
    }
    put(END, key);
  }

  private static void text(String text, ByteSink key) {
    put(TEXT, key);
    int start = key.size();
    LenientUtf8.append(text, key);
    endText(key.array(), start, start, key.size() - start, key);
  }

  private static void text(byte[] utf8, int from, int length, ByteSink key) {
    put(TEXT, key);
    int start = key.size();
    if (from + length <= utf8.length - Long.BYTES) {
      endText(utf8, from, start, length, key);
    } else {
      key.append(utf8, from, from + length);
      endText(key.array(), start, start, length, key);
    }
  }

  /**
   * Text ends with a zero byte. UTF-8 has no byte 0xFF, so adding one to each byte leaves zero
   * free. What follows the text in its last word can only carry into later bytes.
   */
  private static void endText(byte[] utf8, int from, int start, int length, ByteSink key) {
    key.resize(start);
    byte[] bytes = key.reserve(length + 1L);
    for (int i = 0; i < length; i += Long.BYTES) {
      ByteWords.put(bytes, start + i, ByteWords.at(utf8, from + i) + ONES);
    }
    bytes[start + length] = 0;
    key.resize(start + length + 1);
  }

  private static void date(long seconds, int nanos, ByteSink key) {
    put(DATE, key);
    whole(seconds, key);
    whole(nanos, key);
  }

  private static void whole(long value, boolean mixed, ByteSink key) {
    if (mixed) {
      decimal(BigDecimal.valueOf(value), key);
    } else {
      whole(value, key);
    }
  }

  static void whole(long value, ByteSink key) {
    int count = (Long.SIZE + 7 - Long.numberOfLeadingZeros(value < 0 ? ~value : value)) >>> 3;
    put(value < 0 ? WHOLE_ZERO - 1 - count : WHOLE_ZERO + count, key);
    bigEndian(value, count, key);
  }

  static boolean isOneWhole(ByteSink key) {
    int count = wholeSize(key.array(), 0);
    return count == key.size() && count <= 1 + Long.BYTES;
  }

  /**
   * How many bytes the whole number at an offset takes. It is more than nine for any other value.
   */
  static int wholeSize(byte[] bytes, int at) {
    int count = (bytes[at] & 0xFF) - WHOLE_ZERO;
    return 1 + (count < 0 ? ~count : count);
  }

  /** The array must have eight bytes after the offset. */
  static long wholeAt(byte[] bytes, int at) {
    int count = wholeSize(bytes, at) - 1;
    long sign = ((long) bytes[at] - WHOLE_ZERO) >> 63;
    long digits = ByteArrays.longAt(bytes, at + 1) ^ sign;
    return count == 0 ? sign : (digits >>> (Byte.SIZE * (Long.BYTES - count))) ^ sign;
  }

  private static void number(double value, boolean mixed, ByteSink key) {
    if (mixed && Double.isFinite(value)) {
      decimal(BigDecimal.valueOf(value), key);
    } else if (value == Double.NEGATIVE_INFINITY) {
      put(MINUS_INFINITY, key);
    } else {
      // Adding zero makes one value of 0.0 and -0.0.
      long bits = Double.doubleToLongBits(value + 0.0);
      put(DOUBLE, key);
      bigEndian(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE, Long.BYTES, key);
    }
  }

  /**
   * A decimal is its sign, its magnitude, and its digits without the zeros at their end, so that
   * 1.0 equals 1.00. A byte holds two digits, above a bit that says whether more follow.
   */
  private static void decimal(BigDecimal value, ByteSink key) {
    long compact = CompactDecimals.of(value.signum() == 0 ? BigDecimal.ZERO : value);
    if (compact != CompactDecimals.NONE) {
      compactDecimal(compact, key);
      return;
    }
    put(ZERO_DECIMAL + value.signum(), key);
    int start = key.size();
    whole((long) value.precision() - value.scale(), key);
    String digits = value.unscaledValue().abs() + "0";
    int end = digits.length();
    while (digits.charAt(end - 1) == '0') {
      end--;
    }
    for (int at = 0; at < end; at += 2) {
      put(2 * Integer.parseInt(digits, at, at + 2, 10) + (at + 2 < end ? 1 : 0), key);
    }
    if (value.signum() < 0) {
      invert(key, start);
    }
  }

  private static void compactDecimal(long decimal, ByteSink key) {
    long unscaled = CompactDecimals.unscaled(decimal);
    put(ZERO_DECIMAL + Long.signum(unscaled), key);
    if (unscaled == 0) {
      return;
    }
    int start = key.size();
    long digits = Math.abs(unscaled);
    // 1233 / 4096 is a little less than log10(2).
    int precision = ((Long.SIZE - Long.numberOfLeadingZeros(digits)) * 1233) >>> 12;
    precision += digits >= CompactDecimals.powerOfTen(precision) ? 1 : 0;
    whole((long) precision - CompactDecimals.scale(decimal), key);
    int pairs = (precision + 1) / 2;
    for (digits *= precision % 2 == 0 ? 1 : 10; digits % 100 == 0; digits /= 100) {
      pairs--;
    }
    byte[] bytes = key.reserve(pairs);
    int first = key.size();
    for (int at = first + pairs - 1, more = 0; at >= first; at--, more = 1, digits /= 100) {
      bytes[at] = (byte) (2 * (digits % 100) + more);
    }
    key.resize(first + pairs);
    if (unscaled < 0) {
      invert(key, start);
    }
  }

  public static void invert(ByteSink key, int from) {
    byte[] bytes = key.array();
    for (int at = from; at < key.size(); at += Long.BYTES) {
      ByteWords.put(bytes, at, ~ByteWords.at(bytes, at));
    }
  }

  private static void bigEndian(long value, int count, ByteSink key) {
    int at = key.size();
    ByteArrays.putLong(key.reserve(Long.BYTES), at, value << (8 * (Long.BYTES - count)));
    key.resize(at + count);
  }

  private static void put(int value, ByteSink key) {
    key.append((char) (value & 0xFF));
  }
}
