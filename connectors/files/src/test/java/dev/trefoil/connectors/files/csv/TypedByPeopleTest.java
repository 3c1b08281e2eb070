package dev.trefoil.connectors.files.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.json.JsonInput;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.TextFormat;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cells and JSON as they come from web pages, accountants and hand-edited files. */
class TypedByPeopleTest {
  private static final Field PRICE = Field.of("price", Primitive.DECIMAL);

  private static String read(Field field, String... cells) throws IOException {
    return Fixtures.read(
            "sep=;\n" + field.name() + "\n" + String.join("\n", cells), Fixtures.schema(field))
        .stream()
        .map(row -> row.problem() != null ? row.problem() : row.values().get(0).toString())
        .collect(Collectors.joining(" "));
  }

  @Test
  void typesetValuesAreRead() throws IOException {
    assertThat(read(PRICE, "−4.50", "１２０４．７５", "\u00a07\u3000")).isEqualTo("-4.50 1204.75 7");
    assertThat(read(Field.of("day", Primitive.DATE), "２０２４-03-01\u00a0"))
        .isEqualTo("2024-03-01T00:00:00Z");
    assertThat(read(Field.of("text", Primitive.STRING), "−１")).isEqualTo("−１");
  }

  @Test
  void typesetNumbersShowTheNotationToo() throws IOException {
    assertThat(read(PRICE, "−1.234", "−1.007,05")).isEqualTo("-1234 -1007.05");
    assertThat(read(PRICE, "−1,234")).contains("\"−1,234\"", "locale");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      (4.50)   | 0.00;(0.00) | -4.50
      4.50-    | 0.00;0.00-  | -4.50
      $1204.75 | $0.00       | 1204.75
      12 EUR   | 0.00 EUR    | 12
      """)
  void aRefusedAmountNamesAFormatThatReadsIt(String cell, String format, BigDecimal value)
      throws IOException {
    assertThat(read(PRICE.withDigits(new Digits(9, 2)), cell))
        .endsWith("a format such as \"" + format + "\"");
    assertThat(new BigDecimal(read(PRICE.withFormat(new TextFormat(format, null, null)), cell)))
        .isEqualByComparingTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"price":1, } | no comma after the last item
      // exported   | no comments
      ```json       | Markdown fence
      """)
  void whatJsonLacksIsNamed(String line, String cause) throws IOException {
    assertThat(
            Fixtures.read(new JsonInput(1000), Fixtures.file(line), Fixtures.schema(PRICE))
                .get(0)
                .problem())
        .contains(cause);
  }

  @Test
  void aCommaAfterAnArraysLastObjectIsNamed() {
    assertThatThrownBy(
            () ->
                Fixtures.read(
                    new JsonInput(1000), Fixtures.file("[{},\n]"), Fixtures.schema(PRICE)))
        .hasMessageContaining(":2: the file is not JSON: JSON allows no comma");
  }
}
