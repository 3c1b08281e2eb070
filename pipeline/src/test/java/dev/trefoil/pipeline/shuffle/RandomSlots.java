package dev.trefoil.pipeline.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.EpochMicros;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Awkward values, which it puts in records now as objects and now in the shorter way. */
public final class RandomSlots {
  public static final List<Primitive> TYPES =
      List.of(
          Primitive.INTEGER,
          Primitive.LONG,
          Primitive.NUMBER,
          Primitive.BOOLEAN,
          Primitive.DATE,
          Primitive.DECIMAL,
          Primitive.STRING);

  private static final long[] EDGES = {
    0, 1, 100, 255, 1L << 58, 999_999_999_999_999_999L, Long.MAX_VALUE
  };
  private static final double[] NUMBERS = {
    0.0,
    -0.0,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    Double.MIN_VALUE,
    9e279
  };
  private static final int[] POINTS = {0, 'a', 'b', '?', 0xE9, 0xD7FF, 0xD800, 0xFFFF, 0x10000};

  private final Random random;

  public RandomSlots(Random random) {
    this.random = random;
  }

  public static RecordType typeOf(List<? extends Type> types) {
    return new RecordType(
        "Row",
        IntStream.range(0, types.size()).mapToObj(i -> Field.of("f" + i, types.get(i))).toList());
  }

  public static List<Object> valuesOf(CtlRecord record) {
    return IntStream.range(0, record.type().size()).mapToObj(record::get).toList();
  }

  public Object value(Primitive type) {
    if (random.nextInt(8) == 0) {
      return null;
    }
    return switch (type) {
      case INTEGER -> Integer.valueOf((int) whole());
      case LONG -> Long.valueOf(whole());
      case NUMBER -> Double.valueOf(number());
      case BOOLEAN -> random.nextBoolean();
      case DATE ->
          Instant.ofEpochSecond(whole() >> 12, 1000 * random.nextInt(3) + random.nextInt(5) / 4);
      case DECIMAL -> decimal();
      default ->
          random
              .ints(random.nextInt(random.nextBoolean() ? 3 : 20), 0, POINTS.length)
              .mapToObj(i -> Character.toString(POINTS[i]))
              .collect(Collectors.joining());
    };
  }

  private long whole() {
    return switch (random.nextInt(4)) {
      case 0 -> (EDGES[random.nextInt(EDGES.length)] - random.nextInt(2)) ^ -random.nextInt(2);
      case 1 -> random.nextLong() >> random.nextInt(64);
      default -> random.nextInt(5) - 2;
    };
  }

  private double number() {
    return random.nextInt(20) == 0
        ? NUMBERS[random.nextInt(NUMBERS.length)]
        : Math.scalb(random.nextGaussian(), random.nextBoolean() ? 0 : random.nextInt(200) - 100);
  }

  /** Often one of a few values, with more or fewer zeros at its end. */
  private BigDecimal decimal() {
    BigDecimal value =
        BigDecimal.valueOf(whole(), random.nextInt(4) == 0 ? random.nextInt(23) - 2 : 0);
    return value.setScale(value.scale() + random.nextInt(random.nextInt(8) == 0 ? 22 : 3));
  }

  public void put(CtlRecord record, int field, Object value) {
    record.setSlot(field, value);
    if (random.nextInt(3) > 0) {
      shorten(record, field);
    }
  }

  private void shorten(CtlRecord record, int field) {
    Object value = record.get(field);
    if (value instanceof Integer whole) {
      record.setInt(field, whole);
    } else if (value instanceof Long whole) {
      record.setLong(field, whole);
    } else if (value instanceof Double number) {
      record.setDouble(field, number);
    } else if (value instanceof Boolean truth) {
      record.setBoolean(field, truth);
    } else if (value instanceof Instant date && EpochMicros.of(date) != EpochMicros.NONE) {
      record.setEpochMicros(field, EpochMicros.of(date));
    } else if (value instanceof BigDecimal decimal
        && CompactDecimals.of(decimal) != CompactDecimals.NONE) {
      record.setCompactDecimal(field, CompactDecimals.of(decimal));
    } else if (value instanceof String text
        && text.equals(new String(text.getBytes(UTF_8), UTF_8))) {
      // What follows in the buffer is no text, and may be nothing.
      byte[] utf8 = text.getBytes(UTF_8);
      byte[] buffer = new byte[1 + utf8.length + random.nextInt(12)];
      Arrays.fill(buffer, (byte) 0xFF);
      System.arraycopy(utf8, 0, buffer, 1, utf8.length);
      RawText raw = new RawText();
      raw.pointAt(buffer, 1, 1 + utf8.length);
      record.setSlot(field, raw);
    }
  }
}
