package dev.trefoil.pipeline.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.RawText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class KeyBytesTest {
  private static byte[] bytes(Object value, boolean mixed) {
    ByteSink key = new ByteSink(4);
    KeyBytes.append(value, mixed, key);
    return key.toByteArray();
  }

  private static <T> void assertSameOrder(
      Function<Random, T> values, Comparator<T> order, boolean mixed) {
    Random random = new Random(11);
    for (int i = 0; i < 20_000; i++) {
      T a = values.apply(random);
      T b = values.apply(random);
      byte[] first = bytes(a, mixed);
      byte[] second = bytes(b, mixed);
      assertThat(Integer.signum(Arrays.compareUnsigned(first, second)))
          .as("%s and %s", a, b)
          .isEqualTo(Integer.signum(order.compare(a, b)));
      assertThat(Arrays.mismatch(first, second))
          .as("neither of %s and %s begins the other", a, b)
          .isLessThan(Math.min(first.length, second.length));
    }
  }

  private static long whole(Random random) {
    return random.nextLong() >> random.nextInt(64);
  }

  private static BigDecimal decimal(Random random) {
    BigDecimal value =
        BigDecimal.valueOf(
            random.nextBoolean() ? random.nextInt(5) - 2 : whole(random), random.nextInt(4) - 1);
    return value
        .add(BigDecimal.valueOf(random.nextInt(3) - 1, 25))
        .setScale(random.nextInt(30), RoundingMode.DOWN);
  }

  @Test
  void wholeNumbers() {
    assertSameOrder(KeyBytesTest::whole, Long::compare, false);
  }

  @Test
  void decimalsWhateverTheirScale() {
    assertSameOrder(KeyBytesTest::decimal, BigDecimal::compareTo, false);
  }

  @Test
  void numbers() {
    double[] special = {
      0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE
    };
    assertSameOrder(
        random ->
            random.nextInt(3) == 0
                ? special[random.nextInt(6)]
                : Double.longBitsToDouble(random.nextLong()),
        (a, b) -> Double.compare(a + 0.0, b + 0.0),
        false);
  }

  @Test
  void numbersOfMixedTypes() {
    assertSameOrder(
        random ->
            List.<Number>of(
                    random.nextInt(9) - 4, whole(random), decimal(random), random.nextInt(9) / 2.0)
                .get(random.nextInt(4)),
        Comparator.comparing(number -> new BigDecimal(number.toString())),
        true);
  }

  @Test
  void dates() {
    assertSameOrder(random -> Instant.ofEpochMilli(whole(random)), Instant::compareTo, false);
  }

  @Test
  void textByCodePoint() {
    int[] points = {0, 1, 'a', 0x7F, 0x80, 0x7FF, 0x800, 0xD800, 0xFFFF, 0x10000, 0x10FFFF};
    assertSameOrder(
        random ->
            random
                .ints(random.nextInt(4), 0, points.length)
                .mapToObj(i -> Character.toString(points[i]))
                .collect(Collectors.joining()),
        (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray()),
        false);
  }

  @Test
  void listsItemByItem() {
    assertSameOrder(
        random -> random.ints(random.nextInt(4), -2, 2).boxed().toList(),
        (a, b) -> Arrays.compare(a.toArray(new Integer[0]), b.toArray(new Integer[0])),
        false);
  }

  @Test
  void undecodedTextIsTheSameKeyAsItsString() {
    byte[] utf8 = "aé€😀".getBytes(UTF_8);
    RawText raw = new RawText();
    raw.pointAt(utf8, 0, utf8.length);
    assertThat(bytes(raw, false)).isEqualTo(bytes("aé€😀", false));
  }

  @Test
  void mapsAreEqualInAnyOrder() {
    Map<String, Integer> ascending = new TreeMap<>(Map.of("a", 1, "b", 2));
    assertThat(bytes(new TreeMap<>(ascending).descendingMap(), false))
        .isEqualTo(bytes(ascending, false))
        .isNotEqualTo(bytes(Map.of("a", 2, "b", 1), false));
  }
}
