package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.lang.types.Type;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fractions of seconds, short years, signs and exponents, and the spellings of null. */
class FieldFormatsTest {
  private static Field field(Type type, String pattern, String locale) {
    return Field.of("f", type).withFormat(new TextFormat(pattern, locale, null));
  }

  private static Field date(String pattern) {
    return field(Primitive.DATE, pattern, null);
  }

  private static Field nulls(String name, Type type, String... spellings) {
    return Field.of(name, type).withFormat(TextFormat.DEFAULT.withNullValues(List.of(spellings)));
  }

  private static Object read(Field field, String text) {
    return Cells.parse(field, text, Settings.DEFAULT);
  }

  private static String write(Field field, Object value) {
    ByteSink sink = new ByteSink(64);
    Printers.forCell(field, Settings.DEFAULT).print(value, sink);
    return new String(sink.array(), 0, sink.size(), UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "ss.S, 01.5, 1500, 01.5",
    "ss.S, 01.25, 1250, 01.25",
    "ss.S, 01.007, 1007, 01.007",
    "ss.S, 01.000, 1000, 01.0",
    "ss.SS, 01.05, 1050, 01.05",
    "ss.SSS, 01.5, 1500, 01.500",
    "ss.SSS, 01.250000, 1250, 01.250",
    "ss.SSSSSS, 01.250000, 1250, 01.250000",
    "ss.SSSSSS, 01.25, 1250, 01.250000",
    "s.SSSSSSSSS, 1.007000000, 1007, 1.007000000",
    "SSss, 5001, 1500, 5001",
    "ss.SSXXX, 01.50Z, 1500, 01.50Z",
    "joda:ss.S, 01.5, 1500, 01.5",
    "joda:ss.SSSSSS, 01.250000, 1250, 01.250000",
    "joda:SSSS'S'ss, 25S01, 1250, 2500S01"
  })
  void sIsTheFractionOfASecond(String pattern, String text, long millis, String written) {
    assertThat(read(date(pattern), text)).isEqualTo(Instant.ofEpochMilli(millis));
    assertThat(write(date(pattern), Instant.ofEpochMilli(millis))).isEqualTo(written);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "java:", "joda:", "iso-8601:"})
  void nineDigitsAreKeptAndMoreAreRefused(String prefix) {
    Field field = date(prefix + "dd.MM.yyyy HH:mm:ss.SSSSSSSSSSS");
    Instant date = Instant.parse("1969-12-31T23:59:59.123456789Z");
    assertThat(read(field, "31.12.1969 23:59:59.1234567890")).isEqualTo(date);
    assertThat(write(field, date)).isEqualTo("31.12.1969 23:59:59.12345678900");
    for (String fraction : List.of("0000000001", "25000000001")) {
      assertThatThrownBy(() -> read(field, "01.03.2024 09:30:15." + fraction))
          .hasMessageContaining("finer than the nanosecond");
    }
    assertThatThrownBy(() -> read(field, "01.03.2024 09:30:15.-25000"))
        .hasMessageContaining("is not a date in the format");
  }

  @Test
  void everyFractionIsReadAsItWasWritten() {
    Random random = new Random(7);
    for (int width = 1; width <= 9; width++) {
      for (String day : List.of("yyyy-MM-dd", "EEE d MMM yyyy")) {
        String pattern = day + " HH:mm:ss." + "S".repeat(width);
        Field field = field(Primitive.DATE, pattern, width % 3 == 0 ? "ar.EG" : null);
        for (int i = 0; i < 20; i++) {
          Instant date =
              Instant.ofEpochMilli(random.nextLong(-1L << 41, 1L << 41))
                  .plusNanos(i % 2 * random.nextLong(1_000_000));
          assertThat(read(field, write(field, date))).as(pattern).isEqualTo(date);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dd.MM.yy HH:mm Z", "joda:dd.MM.yy HH:mm Z"})
  void twoDigitYearsLieInTheHundredFromTheStart(String pattern) {
    Field field = date(null).withFormat(new TextFormat(pattern, null, null, 1930, null));
    assertThat(read(field, "01.01.30 00:00 +1400")).hasToString("1929-12-31T10:00:00Z");
    assertThat(read(field, "31.12.29 23:00 -1100")).hasToString("2030-01-01T10:00:00Z");
    assertThat(read(field, "29.02.00 00:00 +0000")).hasToString("2000-02-29T00:00:00Z");
    assertThat(read(field, "15.04.1838 00:00 +0000")).hasToString("1838-04-15T00:00:00Z");
    for (String year : List.of("5", "124")) {
      assertThatThrownBy(() -> read(field, "15.04." + year + " 00:00 +0000"))
          .hasMessageContaining("is not a date");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"yy", "joda:yy"})
  void withoutAStartTheyLieAroundTheRun(String pattern) {
    for (int offset : new int[] {-78, 0, 18}) {
      int year = Year.now(ZoneOffset.UTC).getValue() + offset;
      assertThat(read(date(pattern), "%02d".formatted(year % 100)))
          .hasToString(year + "-01-01T00:00:00Z");
    }
  }

  @Test
  void aFormatThatCannotBeMeantReadsNothing() {
    assertThatThrownBy(() -> read(date("yyyy-mm-dd"), "2024-03-15"))
        .hasMessageContaining("did you mean \"yyyy-MM-dd\"?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de.DE", "fr.FR", "sv.SE", "et.EE"})
  void everyNumericTypeReadsAPlusSignAndAnExponent(String locale) {
    for (String pattern : Arrays.asList(null, "#,##0.00", "0.0E0")) {
      for (Primitive type :
          List.of(Primitive.INTEGER, Primitive.LONG, Primitive.NUMBER, Primitive.DECIMAL)) {
        Field field = field(type, pattern, locale);
        for (String text : List.of("+1500", "+1500,00", "1,5E+03", "+1,5e3", "15000E-01")) {
          assertThat(((Number) read(field, text)).doubleValue()).as(text).isEqualTo(1500);
        }
        assertThat(((Number) read(field, "-1,5E+03")).doubleValue()).isEqualTo(-1500);
        for (String text :
            List.of("+-1", "++1", "+", "1E+", "1E+-3", "1E+2E+2", "1.500E+03", "1E+99999")) {
          assertThatThrownBy(() -> read(field, text), text).hasMessageContaining("is not a");
        }
      }
    }
  }

  @Test
  void signsAndExponentsChangeNoValue() {
    assertThat(read(field(Primitive.DECIMAL, null, "de.DE"), "+1,50")).hasToString("1.50");
    assertThat(read(field(Primitive.DECIMAL, "0.0 kg", "de.DE"), "+3,5E-01 kg"))
        .hasToString("0.35");
    assertThat(read(field(Primitive.NUMBER, null, "de.DE"), "-Infinity")).hasToString("-Infinity");
    assertThatThrownBy(() -> read(field(Primitive.DECIMAL, "0;(0)", null), "+(4)"))
        .hasMessageContaining("is not a decimal");
    assertThatThrownBy(() -> read(field(Primitive.INTEGER, null, "de.DE"), "+1,50"))
        .hasMessageContaining("is not a whole number");
    assertThatThrownBy(() -> read(field(Primitive.LONG, null, "de.DE"), "4,00638E+12"))
        .hasMessageContaining("a spreadsheet may have cut");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (4.50)       | (0.123456789) | en.US
          4.5678-      | 1.50001-      | en.US
          $1,204.75    | $9,000.00125  | en.US
          -$3.10       | -$0.105       | en.US
          12 EUR       | 12.345 EUR    | en.US
          1.204,75 €   | 1.000,001 €   | de.DE
          """)
  void aSuggestedFormatWritesAmountsAsTheyWereRead(String refused, String other, String locale) {
    String hint = FormatHint.of(refused, Primitive.DECIMAL, null);
    assertThat(hint.contains("a locale")).isEqualTo(locale.equals("de.DE"));
    Field field = field(Primitive.DECIMAL, hint.split("\"")[1], locale);
    for (String text : List.of(refused, other)) {
      assertThat(write(field, read(field, text))).isEqualTo(text);
    }
  }

  @Test
  void aSuggestedFormatHasThePlacesOfItsField() {
    assertThat(FormatHint.of("(4.5)", Primitive.DECIMAL, new Digits(9, 4)))
        .endsWith("\"0.0000;(0.0000)\"");
    assertThat(FormatHint.of("$1,200", Primitive.LONG, null)).endsWith("\"$#,##0\"");
  }

  @Test
  void aFieldsNullValuesReplaceTheReaders() {
    byte[] cell = "NA".getBytes(UTF_8);
    List<String> ofReader = List.of("NA");
    assertThat(
            new CellReader(nulls("f", Primitive.STRING), ofReader, Settings.DEFAULT)
                .read(cell, 0, 2))
        .isNotNull();
    assertThat(
            new CellReader(Field.of("f", Primitive.STRING), ofReader, Settings.DEFAULT)
                .read(cell, 0, 2))
        .isNull();
    Field counted = nulls("f", Primitive.INTEGER, "NA").withDefault(7);
    assertThat(new CellReader(counted, List.of(), Settings.DEFAULT).read(cell, 0, 2)).isEqualTo(7);
  }
}
