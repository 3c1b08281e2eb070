package dev.trefoil.connectors.files.csv;

import static dev.trefoil.connectors.files.Fixtures.schema;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.Fixtures.Row;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import java.io.IOException;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NumberStyleTest {
  private static final Field PRICE = Field.of("price", Primitive.DECIMAL);
  private static final Field COUNT = Field.of("count", Primitive.INTEGER);

  /** The rows are divided by spaces, and "?" stands for a bad record that names the locale. */
  private static String read(String rows, Field... fields) throws IOException {
    RecordType type = schema(fields);
    String text = "sep=;\n" + String.join(";", type.fieldNames()) + "\n" + rows.replace(' ', '\n');
    return Fixtures.read(text, type).stream().map(NumberStyleTest::show).collect(joining(" "));
  }

  private static String show(Row row) {
    if (row.problem() != null) {
      return row.problem().contains("locale") ? "?" : row.problem();
    }
    return row.values().stream().map(String::valueOf).collect(joining(";"));
  }

  @Test
  void oneClearNumberSettlesTheOthers() throws IOException {
    assertThat(read("1,234 7,05 -1,5E+3", PRICE)).isEqualTo("1.234 7.05 -1.5E+3");
    assertThat(read("1.234 1.234,50", PRICE)).isEqualTo("1234 1234.50");
    assertThat(read("1,234 7.05 12,34,567", PRICE)).isEqualTo("1234 7.05 1234567");
    assertThat(read("1'234.5 2\u00a0000 1,234", PRICE)).isEqualTo("1234.5 2000 1234");
    assertThat(read("7,05;1.200", PRICE, COUNT)).isEqualTo("7.05;1200");
    assertThat(read("7.05;1,200", PRICE, COUNT)).isEqualTo("7.05;1200");
  }

  @Test
  void doubtIsABadRecord() throws IOException {
    assertThat(read("1,234 5", PRICE)).isEqualTo("? 5");
    assertThat(read("1.200", COUNT)).isEqualTo("?");
    assertThat(read("1.234 2.345 2,5", PRICE)).isEqualTo("? ? 2.5");
    assertThat(read("1,234 1234.50", PRICE)).isEqualTo("? 1234.50");
    assertThat(read("1.5 2,5 1,234 1.234", PRICE)).isEqualTo("1.5 ? ? 1.234");
    assertThat(read("1.5 2,5 3,5 1,234 1.234", PRICE)).isEqualTo("? 2.5 3.5 ? ?");
    assertThat(read("7,05;48.123", PRICE, Field.of("north", Primitive.NUMBER))).isEqualTo("?");
    assertThat(Fixtures.read("a;price\nx;1,234", schema(PRICE)).get(0).problem())
        .contains("\"1,234\"", "could be 1234 or 1.234");
  }

  @Test
  void aWholeNumberMayEndInZerosAndAMarkForNoValueNamesTheKey() throws IOException {
    assertThat(read("3.0 -12.00 1.000", COUNT)).isEqualTo("3 -12 ?");
    assertThat(read("n/a", COUNT)).endsWith("name it in null_values");
  }

  @Test
  void eachColumnMayHaveItsOwnStyle() throws IOException {
    assertThat(read("7,05;48.1234", PRICE, Field.of("north", Primitive.NUMBER)))
        .isEqualTo("7.05;48.1234");
  }

  @Test
  void messagesShowTheNumberAsTheFileSpellsIt() throws IOException {
    assertThat(read("1.234,505", PRICE.withDigits(new Digits(8, 2))))
        .startsWith("field 'price': \"1.234,505\" has more decimal places");
    assertThat(read("0,5;2,5", PRICE, COUNT)).isEqualTo("field 'count': \"2,5\" is not an integer");
  }

  @Test
  void whatContradictsTheFirstMebibyteIsABadRecord() throws IOException {
    assertThat(read("19.90 ".repeat(180_000) + "1,234 2,5", PRICE)).endsWith("19.90 ? ?");
    assertThat(read("19,90 ".repeat(180_000) + "1.234 2.5", PRICE)).endsWith("19.90 ? ?");
  }

  @Test
  void theReadersLocaleServesFieldsWithoutOne() throws IOException {
    RecordType type = schema(PRICE, COUNT.withFormat(new TextFormat(null, "en_US", null)));
    CsvOptions options = CsvOptions.DEFAULT.withLocale("de_DE");
    assertThat(Fixtures.read(Fixtures.file("price;count\n1.234;1,234"), options, type))
        .extracting(NumberStyleTest::show)
        .containsExactly("1234;1234");
    assertThatThrownBy(() -> options.withLocale("nowhere"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  /** A lone "1.234" is a fraction in plain notation, so the file must have some other number. */
  @Property(seed = "13", tries = 1500)
  void aNumberOfAnyLocaleIsReadRightOrRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Locale locale =
        Locale.forLanguageTag(List.of("en-US", "de-DE", "fr-FR", "de-CH").get(random.nextInt(4)));
    DecimalFormat format =
        new DecimalFormat(
            random.nextBoolean() ? "#,##0.####" : "0.####",
            DecimalFormatSymbols.getInstance(locale));
    List<BigDecimal> numbers = new ArrayList<>(List.of(new BigDecimal("0.5")));
    for (int i = random.nextInt(5); i >= 0; i--) {
      numbers.add(BigDecimal.valueOf(random.nextInt() >> random.nextInt(32), random.nextInt(5)));
    }
    String rows = numbers.stream().map(format::format).collect(joining(" "));
    List<String> read = List.of(read(rows, PRICE).split(" ", -1));
    assertThat(read).hasSameSizeAs(numbers);
    for (int i = 0; i < read.size(); i++) {
      if (read.get(i).equals("?")) {
        assertThat(format.format(numbers.get(i))).as(rows).matches("-?\\d{1,3}\\.\\d{3}");
      } else {
        assertThat(new BigDecimal(read.get(i))).as(rows).isEqualByComparingTo(numbers.get(i));
      }
    }
  }
}
