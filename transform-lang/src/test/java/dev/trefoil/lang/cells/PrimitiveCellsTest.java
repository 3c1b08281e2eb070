package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.EpochMicros;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.SlotKind;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells that go straight into and out of primitive slots, beside the general way. */
class PrimitiveCellsTest {
  private static final String OTHER_CHARACTERS = "..--+ e/:,é";

  static Stream<Field> numbers() {
    Field decimal = Field.of("f", Primitive.DECIMAL);
    return Stream.of(
        Field.of("f", Primitive.INTEGER),
        Field.of("f", Primitive.LONG),
        Field.of("f", Primitive.NUMBER),
        decimal,
        decimal.withDigits(new Digits(7, 2)),
        decimal.withDigits(new Digits(30, 10)));
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void aNumberIsReadAsTheGeneralWayReadsIt(Field field) {
    Random random = new Random(1);
    assertSameReading(
        field,
        () -> {
          StringBuilder text = new StringBuilder(random.nextInt(4) == 0 ? "-" : "");
          for (int left = random.nextInt(20); left > 0; left--) {
            int pick = random.nextInt(100);
            text.append(
                pick < OTHER_CHARACTERS.length()
                    ? OTHER_CHARACTERS.charAt(pick)
                    : pick < 30 ? '0' : (char) ('0' + pick % 10));
          }
          return text.toString();
        });
  }

  @Test
  void aDateIsReadAsTheGeneralWayReadsIt() {
    Random random = new Random(2);
    assertSameReading(
        Field.of("f", Primitive.DATE)
            .withFormat(new TextFormat("yyyy-MM-dd HH:mm", null, "Europe/Berlin")),
        () ->
            String.format(
                java.util.Locale.ROOT,
                "%04d-%02d-%02d %02d:30",
                1890 + random.nextInt(230),
                random.nextInt(14),
                random.nextInt(33),
                random.nextInt(25)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "GMT-9:30", "Europe/Berlin", "America/Sao_Paulo"})
  void anIsoDateIsReadAsTheGeneralWayReadsIt(String zone) {
    Random random = new Random(4);
    List<String> fractions =
        List.of(
            "",
            "",
            "",
            ".",
            ".5",
            ".123456",
            ".000001000",
            ".1234567",
            ".1000000000",
            ".1000000001");
    List<String> offsets =
        List.of("", "", "", "Z", "+01", "-0330", "+05:45", "-18:00", "+18:01", "+01:60", "+1");
    assertSameReading(
        Field.of("f", Primitive.DATE).withFormat(new TextFormat(null, null, zone)),
        () -> {
          int year = random.nextInt(4) == 0 ? random.nextInt(10_000) : 1890 + random.nextInt(230);
          StringBuilder text =
              new StringBuilder(
                  String.format(
                      java.util.Locale.ROOT,
                      "%04d-%02d-%02d",
                      year,
                      random.nextInt(14),
                      random.nextInt(33)));
          if (random.nextInt(4) > 0) {
            text.append(random.nextBoolean() ? 'T' : ' ')
                .append(
                    String.format(
                        java.util.Locale.ROOT,
                        "%02d:%02d:%02d",
                        random.nextInt(25),
                        random.nextInt(61),
                        random.nextInt(61)))
                .append(fractions.get(random.nextInt(fractions.size())))
                .append(offsets.get(random.nextInt(offsets.size())));
          }
          if (random.nextInt(5) == 0) {
            text.setCharAt(
                random.nextInt(text.length()),
                OTHER_CHARACTERS.charAt(random.nextInt(OTHER_CHARACTERS.length())));
          }
          return text.toString();
        });
  }

  @Test
  void aDateIsWrittenAsInstantSpellsIt() {
    Random random = new Random(5);
    Field field = Field.of("f", Primitive.DATE);
    Printer printer = Printers.forCell(field, Settings.DEFAULT);
    CtlRecord record = new CtlRecord(new RecordType("Row", List.of(field)));
    for (int i = 0; i < 20_000; i++) {
      long unit = CompactDecimals.powerOfTen(random.nextInt(10));
      Instant date =
          Instant.ofEpochSecond(
              random.nextLong() >> random.nextInt(24, 40),
              random.nextInt(1_000_000_000) / unit * unit);
      if (EpochMicros.of(date) == EpochMicros.NONE) {
        record.setSlot(0, date);
      } else {
        record.setEpochMicros(0, EpochMicros.of(date));
      }
      ByteSink sink = new ByteSink(0);
      Printers.printField(printer, record, 0, sink);
      assertThat(new String(sink.toByteArray(), UTF_8)).isEqualTo(date.toString());
    }
  }

  private static void assertSameReading(Field field, Supplier<String> texts) {
    CellReader reader = new CellReader(field, List.of(), Settings.DEFAULT);
    CtlRecord record = new CtlRecord(new RecordType("Row", List.of(field)));
    int primitives = 0;
    for (int i = 0; i < 10_000; i++) {
      String text = texts.get();
      byte[] bytes = ("7" + text + (i % 2 == 0 ? ".123456789" : "12.3456789")).getBytes(UTF_8);
      int end = 1 + text.getBytes(UTF_8).length;
      record.reset();
      Object fast =
          outcome(
              () -> {
                reader.readInto(bytes, 1, end, true, record, 0);
                return record.get(0);
              });
      assertThat(fast).as(text).isEqualTo(outcome(() -> reader.read(bytes, 1, end)));
      primitives += record.kind(0) > SlotKind.OBJECT ? 1 : 0;
    }
    assertThat(primitives).isGreaterThan(1000);
  }

  private static Object outcome(Supplier<Object> reading) {
    try {
      return reading.get();
    } catch (CtlError error) {
      return error.getMessage();
    }
  }

  @Test
  void aNumberIsWrittenAsBigDecimalSpellsIt() {
    Random random = new Random(3);
    Field field = Field.of("f", Primitive.DECIMAL);
    CtlRecord record = new CtlRecord(new RecordType("Row", List.of(field)));
    for (int i = 0; i < 20_000; i++) {
      long unscaled =
          i % 3 == 0
              ? CompactDecimals.powerOfTen(random.nextInt(19)) - random.nextInt(2)
              : random.nextLong() >> random.nextInt(64);
      int scale = random.nextInt(19);
      if (CompactDecimals.of(unscaled, scale) == CompactDecimals.NONE) {
        scale = 0;
        record.setLong(0, unscaled);
      } else {
        record.setCompactDecimal(0, CompactDecimals.of(unscaled, scale));
      }
      ByteSink sink = new ByteSink(0);
      Printers.printField(Printers.forCell(field, Settings.DEFAULT), record, 0, sink);
      assertThat(new String(sink.toByteArray(), UTF_8))
          .isEqualTo(BigDecimal.valueOf(unscaled, scale).toPlainString());
    }
  }
}
