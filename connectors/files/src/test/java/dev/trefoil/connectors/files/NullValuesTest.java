package dev.trefoil.connectors.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.files.json.JsonInput;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.lang.types.Type;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Fractions of seconds, short years, signs and exponents, and the spellings of null. */
class NullValuesTest {
  private static Field nulls(String name, Type type, String... spellings) {
    return Field.of(name, type).withFormat(TextFormat.DEFAULT.withNullValues(List.of(spellings)));
  }

  @Test
  void aNullValueDoesNotSettleTheDecimalMark() throws IOException {
    Field depth = nulls("depth", Primitive.DECIMAL, "-99.9");
    assertThat(Fixtures.read("sep=;\ndepth\n-99.9\n-99.9\n2,5\n", Fixtures.schema(depth)))
        .extracting(row -> row.values().get(0))
        .containsExactly(null, null, new BigDecimal("2.5"));
  }

  @Test
  void nullValuesMatchJsonStringsAndNumbers() throws IOException {
    assertThat(
            Fixtures.read(
                new JsonInput(1000),
                Fixtures.file(
                    """
                    {"code":"n/a","n":"n\\/a","all":[1,-99,-990]}
                    {"code":"","n":"","all":"-99"}
                    {"code":"x","n":"5","all":[]}
                    """),
                Fixtures.schema(
                    Field.of("code", Primitive.STRING),
                    nulls("n", Primitive.INTEGER, "n/a", ""),
                    nulls("all", new ListType(Primitive.INTEGER), "-99"))))
        .extracting(row -> row.values().toString())
        .containsExactly("[n/a, null, [1, null, -990]]", "[, null, null]", "[x, 5, []]");
  }
}
