package dev.trefoil.lang.library.documents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Values;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;

/** Random values, from a fixed seed, through each format and back. */
class RoundTripTest {
  private static final int TRIES = 300;

  private final Random random = new Random(20_310_506);
  private final CallSite site = Sites.in("UTC");

  private final Supplier<Object> integers = random::nextInt;
  private final Supplier<Object> longs = () -> random.nextLong() | 1L << 40;
  private final Supplier<Object> numbers = () -> Math.scalb(random.nextGaussian(), exponent());
  private final Supplier<Object> strings = () -> "\"\\é\n\0<🌳" + random.nextInt(9);
  private final Supplier<Object> decimals = () -> BigDecimal.valueOf(random.nextLong(), 6);
  private final Supplier<Object> dates = () -> Instant.ofEpochMilli(random.nextLong() >> 20);
  private final Supplier<Object> bytes = () -> new byte[] {(byte) random.nextInt(), 0};

  private int exponent() {
    return random.nextInt(2090) - 1070;
  }

  private Object value(List<Supplier<Object>> leaves, int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 10)) {
      case 0 -> random.nextBoolean() ? null : (Object) random.nextBoolean();
      case 1, 2, 3, 4 -> leaves.get(random.nextInt(leaves.size())).get();
      case 5, 6 ->
          Stream.generate(() -> value(leaves, depth - 1)).limit(random.nextInt(4)).toList();
      default -> map(leaves, depth - 1);
    };
  }

  private Object map(List<Supplier<Object>> leaves, int depth) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      map.put("k" + random.nextInt(3), value(leaves, depth));
    }
    return map;
  }

  private static void assertSame(Object actual, Object expected) {
    assertThat(Values.equal(actual, expected))
        .as(
            () ->
                TextFunctions.writeJson(expected) + " came back as " + DocumentValues.text(actual))
        .isTrue();
  }

  @Test
  void json() {
    for (int i = 0; i < TRIES; i++) {
      Object value = map(List.of(integers, longs, numbers, strings), 4);
      assertSame(TextFunctions.parseJson(TextFunctions.writeJson(value)), value);
    }
  }

  @Test
  void bson() {
    for (int i = 0; i < TRIES; i++) {
      Object value = map(List.of(integers, longs, numbers, strings, decimals, dates, bytes), 4);
      assertSame(BsonFunctions.parseBson(BsonFunctions.writeBson(value)), value);
      assertSame(BsonFunctions.parseBson(BsonFunctions.writeExtendedBson(value)), value);
    }
  }

  @Test
  void avroAgreesWithApachesOwnReaderAndWriter() throws IOException {
    for (int i = 0; i < TRIES; i++) {
      Object value =
          map(
              i % 2 == 0
                  ? List.of(integers, longs, numbers, strings, decimals)
                  : List.of(integers, numbers, dates, bytes),
              4);
      String json = AvroFunctions.getAvroSchema(value);
      byte[] ours = AvroFunctions.writeAvro(site, value, json);
      assertSame(AvroFunctions.parseAvro(site, ours, json), value);

      Schema schema = new Schema.Parser().parse(json);
      Object datum =
          new GenericDatumReader<>(schema)
              .read(null, DecoderFactory.get().binaryDecoder(ours, null));
      ByteArrayOutputStream theirs = new ByteArrayOutputStream();
      var blocks = EncoderFactory.get().blockingBinaryEncoder(theirs, null);
      new GenericDatumWriter<>(schema).write(datum, blocks);
      blocks.flush();
      assertSame(AvroFunctions.parseAvro(site, theirs.toByteArray(), json), value);
    }
  }

  @Test
  void damagedDataFailsOnlyWithACtlError() {
    int refused = 0;
    for (int i = 0; i < TRIES; i++) {
      Object value =
          map(List.of(integers, numbers, strings, dates, i % 2 == 0 ? bytes : decimals), 3);
      String schema = AvroFunctions.getAvroSchema(value);
      refused += refusals(BsonFunctions.writeBson(value), BsonFunctions::parseBson);
      refused += refusals(BsonFunctions.writeExtendedBson(value), BsonFunctions::parseBson);
      refused +=
          refusals(
              AvroFunctions.writeAvro(site, value, schema),
              data -> AvroFunctions.parseAvro(site, data, schema));
    }
    assertThat(refused).isGreaterThan(TRIES);
  }

  /** How many damaged copies the parser refuses. Any other exception fails the test. */
  private int refusals(byte[] data, Consumer<byte[]> parser) {
    int refused = 0;
    for (int i = 0; i < 20; i++) {
      byte[] damaged = Arrays.copyOf(data, i == 0 ? data.length / 2 : data.length);
      if (i > 0) {
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(i % 2 == 0 ? 256 : 20);
      }
      try {
        parser.accept(damaged);
      } catch (CtlError e) {
        refused++;
      }
    }
    return refused;
  }
}
