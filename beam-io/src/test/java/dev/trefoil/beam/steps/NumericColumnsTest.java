package dev.trefoil.beam.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.source.Diagnostic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Warnings on the columns of a reader without a schema that look numeric. */
class NumericColumnsTest {
  @TempDir Path folder;

  private List<String> messages(String reader, String... steps) throws IOException {
    String yaml =
        "pipeline:\n  type: chain\n  transforms:\n    - {type: ReadFromCsv, config: {path: in.csv"
            + reader
            + "}}\n    - "
            + String.join("\n    - ", steps)
            + "\n    - {type: WriteToCsv, config: {path: out.csv}}\n";
    return new Bench(folder)
            .with(
                "in.csv",
                "first,last,price,tax,zip,code\nAl,Bo,9,1,01234,7\nCy,Di,100,N/A,99999,7b\n")
            .check(yaml)
            .diagnostics()
            .stream()
            .map(Diagnostic::message)
            .toList();
  }

  private static String computing(String expression) {
    return "{type: MapToFields, config: {fields: {x: '" + expression + "'}}}";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          price + tax | joins
          price + 1 | joins
          nvl(price, "0") + trim(tax) + " EUR" | joins
          price > "50" | compared
          "50" <= $in.0.price | compared
          max([price, tax]) | compared
          sort([price, tax]) | sorted
          [$in.0].sortBy(r -> r.price) | sorted
          """)
  void anExpressionWarns(String expression, String consequence) throws IOException {
    assertThat(messages("", computing(expression)))
        .singleElement()
        .asString()
        .contains("'price' looks numeric (\"9\")", consequence);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "first + \" \" + last",
        "first + last",
        "price + \" EUR\"",
        "price + \"-\" + tax",
        "first + price",
        "price == \"9\"",
        "price < \"A\"",
        "zip > \"5\"",
        "code + price",
        "concat(price, tax)",
        "str2decimal(price) + 1"
      })
  void textThatIsUsedAsTextDoesNot(String expression) throws IOException {
    assertThat(messages("", computing(expression))).isEmpty();
  }

  @Test
  void aColumnIsFollowedThroughLaterSteps() throws IOException {
    assertThat(
            messages(
                "",
                "{type: Map, config: {code: 'function integer transform() { string p = $in.0.price; $out.0.tax = p + p; return ALL; }'}}",
                "{type: MapToFields, config: {fields: {cost: price, first: first}}}",
                "{type: Sort, config: {by: [first, cost desc]}}",
                "{type: Combine, config: {combine: {cost: max, first: max, n: {value: cost, fn: count}}}}"))
        .satisfiesExactly(
            script -> assertThat(script).contains("'price'", "joins"),
            sort -> assertThat(sort).contains("'cost'", "sorted"),
            max -> assertThat(max).contains("'cost'", "compared"));
  }

  @Test
  void aSchemaSaysThatTextIsMeant() throws IOException {
    assertThat(messages(", schema: {price: string, tax: string}", computing("price + tax")))
        .isEmpty();
  }
}
