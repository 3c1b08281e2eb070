package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Variants;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one value in a key. No value's bytes begin another's, so keys can be joined and
 * inverted.
 */
public final class KeyBytes {
  private static final int END = 0x01;
  private static final int FALSE = 0x02;
  private static final int TRUE = 0x03;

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
  private static final int NULL = 0xFF;

  private static final long ONES = 0x0101010101010101L;
  private static final int LONG_DIGITS = 18;
  private static final long[] TENS =
      LongStream.iterate(1, ten -> ten * 10).limit(LONG_DIGITS + 1).toArray();

  private KeyBytes() {}

  /** Appends a value or a slot. With {@code mixed}, numbers of all types compare by their value. */
  public static void append(@Nullable Object value, boolean mixed, ByteSink key) {
    if (value == null) {
      put(NULL, key);
    } else if (value instanceof RawText || value instanceof String) {
      text(value, key);
    } else if (value instanceof BigDecimal decimal) {
      decimal(decimal, key);
    } else if (value instanceof Double number) {
      number(number, mixed, key);
    } else if (value instanceof Number whole) {
      if (mixed) {
        decimal(BigDecimal.valueOf(whole.longValue()), key);
      } else {
        whole(whole.longValue(), key);
      }
    } else if (value instanceof Instant date) {
      put(DATE, key);
      whole(date.getEpochSecond(), key);
      whole(date.getNano(), key);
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

  /**
   * Text ends with a zero byte. UTF-8 has no byte 0xFF, so adding one to each byte leaves zero
   * free.
   */
  private static void text(Object value, ByteSink key) {
    put(TEXT, key);
    int start = key.size();
    if (value instanceof RawText raw) {
      raw.copyTo(key);
    } else {
      codePoints((String) value, key);
    }
    byte[] bytes = key.array();
    int end = key.size();
    // A word may reach past the text, where nothing may carry into it.
    ByteArrays.putLong(bytes, end, 0);
    for (int at = start; at < end; at += Long.BYTES) {
      ByteArrays.putLong(bytes, at, ByteArrays.longAt(bytes, at) + ONES);
    }
    put(0, key);
  }

  /** As UTF-8, but half of a surrogate pair keeps its own bytes. */
  private static void codePoints(String text, ByteSink key) {
    byte[] bytes = key.reserve(text.length());
    int start = key.size();
    int ascii = 0;
    for (; ascii < text.length() && text.charAt(ascii) < 0x80; ascii++) {
      bytes[start + ascii] = (byte) text.charAt(ascii);
    }
    key.resize(start + ascii);
    for (int i = ascii; i < text.length(); ) {
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      int more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
      put(more == 0 ? point : (0xFF80 >> more) | (point >> (6 * more)), key);
      for (int shift = 6 * (more - 1); shift >= 0; shift -= 6) {
        put(0x80 | ((point >> shift) & 0x3F), key);
      }
    }
  }

  private static void whole(long value, ByteSink key) {
    int count = (Long.SIZE + 7 - Long.numberOfLeadingZeros(value < 0 ? ~value : value)) / 8;
    put(value < 0 ? WHOLE_ZERO - 1 - count : WHOLE_ZERO + count, key);
    bigEndian(value, count, key);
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

  /** Encodes the magnitude, the first 18 digits, and then any others, so that 1.0 equals 1.00. */
  private static void decimal(BigDecimal value, ByteSink key) {
    int sign = value.signum();
    put(ZERO_DECIMAL + sign, key);
    if (sign == 0) {
      return;
    }
    int start = key.size();
    int precision = value.precision();
    whole((long) precision - value.scale(), key);
    if (precision <= LONG_DIGITS) {
      long digits = Math.abs(value.scaleByPowerOfTen(value.scale()).longValue());
      bigEndian(digits * TENS[LONG_DIGITS - precision], Long.BYTES, key);
    } else {
      String digits = value.unscaledValue().abs().toString();
      int end = digits.length();
      while (end > LONG_DIGITS && digits.charAt(end - 1) == '0') {
        end--;
      }
      bigEndian(Long.parseLong(digits, 0, LONG_DIGITS, 10), Long.BYTES, key);
      key.append(digits.substring(LONG_DIGITS, end));
    }
    put(0, key);
    if (sign < 0) {
      invert(key, start);
    }
  }

  public static void invert(ByteSink key, int from) {
    byte[] bytes = key.array();
    for (int i = from; i < key.size(); i++) {
      bytes[i] = (byte) ~bytes[i];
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
