package dev.trefoil.connectors.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.cells.Cells;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.lang.types.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class CellsTest {
  private static final Field INTEGER = field(Primitive.INTEGER);
  private static final Field LONG = field(Primitive.LONG);
  private static final Field NUMBER = field(Primitive.NUMBER);
  private static final Field DECIMAL = field(Primitive.DECIMAL);
  private static final Field MONEY = DECIMAL.withDigits(new Digits(5, 2));
  private static final Field DATE = field(Primitive.DATE);
  private static final Field VARIANT = field(Primitive.VARIANT);

  private static Field field(Type type) {
    return Field.of("f", type);
  }

  private static Field with(Field field, String pattern, String locale, String zone) {
    return field.withFormat(new TextFormat(pattern, locale, zone));
  }

  private static Object parse(Field field, String text) {
    return Cells.parse(field, text, Settings.DEFAULT);
  }

  private static void assertRefused(Field field, String cause, String... texts) {
    for (String text : texts) {
      assertThatThrownBy(() -> parse(field, text), text)
          .isInstanceOf(CtlError.class)
          .hasMessageStartingWith("field 'f': " + Display.quoted(text))
          .hasMessageContaining(cause);
    }
  }

  private static void assertDate(Field field, String expected, String... texts) {
    for (String text : texts) {
      assertThat(parse(field, text)).as(text).isEqualTo(Instant.parse(expected));
    }
  }

  @Provide
  Arbitrary<String> numerals() {
    return Arbitraries.of(
            "0",
            "00",
            "1",
            "5",
            "9",
            "99999",
            "214748364",
            "7",
            "8",
            "922337203685477580",
            ".",
            ".")
        .list()
        .ofMinSize(1)
        .ofMaxSize(5)
        .flatMap(
            pieces -> Arbitraries.of("", "", "-", "+").map(sign -> sign + String.join("", pieces)));
  }

  @Property(seed = "6", tries = 3000)
  void numbersAreReadAsTheJdkReadsThem(@ForAll("numerals") String text) {
    boolean mayBeThousands = text.matches("[-+]?[1-9]\\d{0,2}\\.000");
    String whole =
        mayBeThousands ? text : text.replaceFirst("^([-+]?)(?=\\.?\\d)(\\d*)\\.0*$", "$10$2");
    assertAgrees(INTEGER, text, numeral -> Integer.valueOf(whole));
    assertAgrees(LONG, text, numeral -> Long.valueOf(whole));
    assertAgrees(NUMBER, text, Double::valueOf);
    assertAgrees(DECIMAL, text, BigDecimal::new);
    for (Digits digits :
        List.of(new Digits(5, 2), new Digits(2, 2), new Digits(30, 10), new Digits(30, 20))) {
      assertAgrees(
          DECIMAL.withDigits(digits),
          text,
          numeral -> {
            BigDecimal value = new BigDecimal(numeral).setScale(digits.scale());
            return value.precision() > digits.precision() ? null : value;
          });
    }
  }

  private static void assertAgrees(Field field, String text, Function<String, Object> jdk) {
    Object expected;
    try {
      expected = jdk.apply(text);
    } catch (NumberFormatException | ArithmeticException e) {
      expected = null;
    }
    if (expected == null) {
      assertRefused(field, "", text);
    } else {
      assertThat(parse(field, text)).isEqualTo(expected);
    }
  }

  @Test
  void numbersMayHaveSpacesAroundThemAndExponents() {
    assertThat(parse(INTEGER, " 007\t")).isEqualTo(7);
    assertThat(parse(INTEGER, "  ")).isNull();
    assertThat(parse(MONEY, "1.5e2")).isEqualTo(new BigDecimal("150.00"));
    assertThat(parse(NUMBER, "-Infinity")).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(parse(field(Primitive.STRING), "")).isEqualTo("");
  }

  @Test
  void aNumberThatDoesNotFitIsRefused() {
    assertRefused(
        INTEGER, "too large for an integer; a long can hold it", "2147483648", "-2147483649");
    assertRefused(LONG, "too large for a long", "9223372036854775808");
    assertRefused(INTEGER, "is not an integer", "1.000", "1.5", "1e3", "-", "0x1F", "٣", "1_000");
    assertRefused(MONEY, "more decimal places than a decimal(5,2) holds", "1.005", "1e-3");
    assertRefused(MONEY, "too large for a decimal(5,2)", "1000", "-1000.00");
    assertRefused(DECIMAL, "give the field a locale", "1,234", "-1.234,5", "1 000");
    assertRefused(DECIMAL, "more than 10000 digits", "1e999999999", "0e-999999999");
    assertRefused(DECIMAL, "too long", "1".repeat(1_000_000));
    assertRefused(DECIMAL, "is not a decimal", "NaN", "1e99999999999");
    assertRefused(NUMBER, "out of the range", "1e309", "1e-400");
    assertRefused(NUMBER, "is not a number", "1d", "0x1p3");
  }

  @Test
  void aLocaleOrFormatIsFollowedExactly() {
    Field german = with(MONEY, null, "de.DE", null);
    assertThat(parse(german, "-12,5")).isEqualTo(new BigDecimal("-12.50"));
    assertThat(parse(with(INTEGER, "#,##0 kg", null, null), "1,200 kg")).isEqualTo(1200);
    assertRefused(german, "is not a decimal for the locale de.DE", "12.5");
    assertRefused(german, "more decimal places", "1,234");
    assertRefused(with(INTEGER, null, "de", null), "is not a whole number", "1,5");
    assertRefused(with(INTEGER, null, "de", null), "too large", "3.000.000.000");
  }

  @Test
  void booleansAndBytes() {
    Field flag = field(Primitive.BOOLEAN);
    assertThat(Stream.of("true", "TRUE", "Yes", "y", "T", "1").map(text -> parse(flag, text)))
        .containsOnly(true);
    assertThat(Stream.of("false", "False", "NO", "n", "f", "0").map(text -> parse(flag, text)))
        .containsOnly(false);
    assertRefused(flag, "is not a boolean", "maybe", "2", "tru");
    assertThat(parse(field(Primitive.BYTE), "AQID")).isEqualTo(new byte[] {1, 2, 3});
    assertRefused(field(Primitive.BYTE), "is not Base64", "a b!");
  }

  @Test
  void readsTheFormsOfIso8601() {
    assertDate(
        DATE,
        "2024-03-01T00:00:00Z",
        "2024-03-01",
        "20240301",
        "2024-03",
        "2024-061",
        "2024061",
        "2024-W09-5",
        "2024W095");
    assertDate(DATE, "2020-12-28T00:00:00Z", "2020-W53", "2020W53");
    assertDate(
        DATE,
        "2024-03-01T09:30:00Z",
        "2024-03-01T09:30:00Z",
        "2024-03-01 09:30",
        "20240301T093000Z",
        "20240301T0930",
        "2024-03-01T15+05:30",
        "2024-03-01T01:30:00-08",
        "2024-03-01 10:30:00.000000+0100");
    assertDate(DATE, "1970-01-01T09:30:00.500Z", "09:30:00.5", "T093000,500Z");
    assertDate(DATE, "-0044-03-15T00:00:00Z", "-0044-03-15");
  }

  @Test
  void aDateNeverRollsOverOrLosesDigits() {
    assertRefused(
        DATE,
        "no such day or time",
        "2023-04-31",
        "2023-02-29",
        "2023-13-01",
        "2023-366",
        "2023-W53-1",
        "2023-W01-8",
        "2023-01-01T24:00",
        "2023-01-01T23:59:60",
        "2023-01-01T10:00+25");
    assertRefused(
        DATE,
        "give the field a format",
        "03/04/2024",
        "2024",
        "202403",
        "24-03-01",
        "2024-3-1",
        "2024-03-01T",
        "2024-03-01x",
        "2024-03-01T09:30:00.",
        "2024-03-01T09:30+01:",
        "1709285400");
    assertRefused(DATE, "finer than the nanosecond", "2024-03-01T09:30:00.1234567891Z");
    assertRefused(
        with(DATE, "yyyy-MM-dd", null, null),
        "in the format \"yyyy-MM-dd\"",
        "2023-04-31",
        "2023-04-30 10:00");
  }

  @Test
  void aTimeWithoutAnOffsetIsInTheFieldsZone() {
    Field prague = with(DATE, null, null, "Europe/Prague");
    assertDate(prague, "2024-07-01T10:00:00Z", "2024-07-01T12:00", "2024-07-01T10:00Z");
    assertDate(prague, "2024-10-27T01:30:00Z", "2024-10-27T02:30");
    assertRefused(prague, "whose clocks skipped that time", "2024-03-31T02:30");
    assertDate(with(DATE, null, null, "America/Sao_Paulo"), "2018-11-04T03:00:00Z", "2018-11-04");
    Settings tokyo = new Settings(ZoneId.of("Asia/Tokyo"), Locale.US, Map.of(), "");
    assertThat(Cells.parse(DATE, "1970-01-01T09:00", tokyo)).isEqualTo(Instant.EPOCH);
  }

  @Test
  void aVariantKeepsEveryDigit() {
    assertThat(
            parse(
                VARIANT, "[1, 2147483648, 9223372036854775808, 19.90, \"x\", null, {\"a\": true}]"))
        .isEqualTo(
            Arrays.asList(
                1,
                2147483648L,
                new BigDecimal("9223372036854775808"),
                new BigDecimal("19.90"),
                "x",
                null,
                Map.of("a", true)));
    assertThat(parse(VARIANT.withDefault("d"), "null")).isEqualTo("d");
  }

  @Test
  void containersAreCheckedAgainstTheirTypes() {
    Field prices = field(new ListType(Primitive.DECIMAL)).withDigits(new Digits(5, 2));
    assertThat(parse(prices, "[1.5]")).isEqualTo(List.of(new BigDecimal("1.50")));
    assertRefused(prices, "\"1.005\" has more decimal places", "[1.005]");
    assertThat(parse(prices, "[\"1\"]")).isEqualTo(List.of(new BigDecimal("1.00")));
    assertRefused(prices, "expected decimal but found true", "[true]");
    assertRefused(prices, "expected list[decimal] but found an object", "{}");
    assertRefused(prices, "expected nothing more after the value", "[1] [2]");
    assertRefused(prices, "is not JSON", "[1,", "[1,]", "a|b");
    Field counts = field(new MapType(Primitive.INTEGER, Primitive.INTEGER));
    assertRefused(counts, "the key \"01\" is repeated", "{\"1\":1,\"01\":2}");
    assertRefused(counts, "\"x\" is not an integer", "{\"x\":1}");
    assertRefused(counts, "empty text", "{\"\":1}");
    assertThat(parse(VARIANT, "[".repeat(500) + "]".repeat(500))).isInstanceOf(List.class);
    assertRefused(VARIANT, "nested more than 500", "[".repeat(501) + "]".repeat(501));
  }

  @Test
  void aRecordsFieldsKeepTheirRules() {
    Field stop =
        field(
            Fixtures.schema(
                Field.of("town", Primitive.STRING).named("town", "Town name").withNullable(false),
                Field.of("nights", Primitive.INTEGER).withDefault(1)));
    assertThat(Fixtures.values((CtlRecord) parse(stop, "{\"other\":[{}],\"Town name\":\"Graz\"}")))
        .containsExactly("Graz", 1);
    assertRefused(stop, "field 'town': there is no value", "{\"nights\":2}");
    assertRefused(
        stop, "field 'nights': \"1.5\" is not a whole number", "{\"town\":\"x\",\"nights\":1.5}");
    assertRefused(stop, "is repeated", "{\"town\":\"x\",\"town\":\"y\"}");
  }

  @Test
  void badFormatsAreExplainedBeforeAnyCellIsRead() {
    assertThat(check(with(DATE, "yyyy-MM-dd", "cs.CZ", "Europe/Prague"))).isNull();
    assertThat(check(with(field(new ListType(Primitive.DATE)), "yyyy", null, null))).isNull();
    assertThat(check(with(DATE, "yyyy-qq", null, null)))
        .contains("\"yyyy-qq\" is not a date format");
    assertThat(check(with(MONEY, "0.0.0", null, null)))
        .contains("\"0.0.0\" is not a number format");
    assertThat(check(with(DATE, null, "nowhere", null))).contains("\"nowhere\" is not a locale");
    assertThat(check(with(DATE, null, null, "Mars/Base")))
        .contains("\"Mars/Base\" is not a time zone");
    assertThat(check(with(field(Primitive.STRING), "0", null, null)))
        .isEqualTo("a format is for dates and numbers, but this field is of type string");
  }

  private static String check(Field field) {
    return Cells.checkFormat(field, Settings.DEFAULT);
  }
}
