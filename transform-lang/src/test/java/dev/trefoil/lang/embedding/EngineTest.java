package dev.trefoil.lang.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.api.Compilation;
import dev.trefoil.lang.api.CtlEngine;
import dev.trefoil.lang.api.CtlException;
import dev.trefoil.lang.api.CtlScript;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
  private final CtlEngine engine = CtlEngine.create();

  private record Parcel(String code, BigDecimal weight) {}

  private Object run(String type, Object value, String code) {
    return engine
        .withInput("x", type)
        .compile("t.ctl", code, Object.class)
        .orElseThrow()
        .run(Collections.singletonMap("x", value));
  }

  private List<String> problems(CtlEngine with, String code, Class<?> result) {
    Compilation<?> compilation = with.compile("t.ctl", code, result);
    assertThat(compilation.script()).isEmpty();
    return compilation.problems().stream()
        .map(p -> p.source() + ":" + p.line() + ":" + p.column() + " " + p.message())
        .toList();
  }

  @Test
  void threadsShareAScriptButNoVariableOrMatcher() throws Exception {
    CtlScript<String> script =
        engine
            .withInput("n", "integer")
            .compile(
                "t.ctl",
                "integer calls; calls++; replace(\"id-\" + n, \"[a-z]+-\", \"\") + \"/\" + calls",
                String.class)
            .orElseThrow();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      List<Future<String>> results =
          IntStream.range(0, 5000)
              .mapToObj(n -> pool.submit(() -> script.run(Map.of("n", n))))
              .toList();
      for (int n = 0; n < results.size(); n++) {
        assertThat(results.get(n).get()).isEqualTo(n + "/1");
      }
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void aSeedDoesNotReachTheNextRun() {
    CtlScript<Long> script =
        engine
            .withInput("seeded", "boolean")
            .compile("t.ctl", "if (seeded) setRandomSeed(7); randomLong()", Long.class)
            .orElseThrow();
    Long first = script.run(Map.of("seeded", true));
    Long afterFirst = script.run(Map.of("seeded", false));
    assertThat(script.run(Map.of("seeded", true))).isEqualTo(first);
    assertThat(script.run(Map.of("seeded", false))).isNotEqualTo(afterFirst);
  }

  @Test
  void everyMistakeComesBackAsAValue() {
    CtlEngine typed = engine.withInput("price", "decimal");
    assertThat(problems(typed, "string s = price;\nprise * 2", Object.class))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("t.ctl:1:12 "),
            second -> assertThat(second).startsWith("t.ctl:2:1 ").contains("prise"));
    assertThatThrownBy(() -> typed.compile("t.ctl", "prise", Object.class).orElseThrow())
        .isInstanceOf(CtlException.class)
        .hasMessageContaining("did you mean 'price'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "int | there is no type 'int'",
        "list[ | expected a type",
        "string s; print(1) | expected the end of the type",
        "stream[string] | Java cannot supply"
      })
  void aMistypedInputIsOneProblem(String type, String message) {
    assertThat(problems(engine.withInput("x", type), "x", Object.class))
        .singleElement()
        .asString()
        .startsWith("the type of x:1:")
        .contains(message);
  }

  @Test
  void inputNamesAreChecked() {
    assertThatThrownBy(() -> engine.withInput("month", "integer"))
        .hasMessageContaining("cannot name");
    assertThatThrownBy(() -> engine.withInput("a b", "integer"))
        .hasMessageContaining("cannot name");
    assertThatThrownBy(() -> engine.withInput("a", "long").withInput("a", "long"))
        .hasMessageContaining("already");
  }

  @Test
  void theResultIsCheckedAndWidened() {
    assertThat(engine.compile("t.ctl", "6 * 7", BigDecimal.class).orElseThrow().run(Map.of()))
        .isEqualTo("42");
    assertThat(engine.compile("t.ctl", "integer i;", Void.class).orElseThrow().run(Map.of()))
        .isNull();
    assertThat(problems(engine, "1.5", Integer.class))
        .containsExactly("t.ctl:1:3 the result has the type number, but Java expects Integer");
    assertThat(problems(engine, "", Boolean.class))
        .containsExactly("t.ctl:1:1 the code gives no result, but Java expects Boolean");
    assertThat(
            problems(engine, "function stream[integer] s() { yield 1; } s()", Object.class).get(0))
        .contains("Java cannot take a result of the type stream[integer]");
  }

  @Test
  void inputsAreConvertedAndCopied() {
    List<Integer> mine = new ArrayList<>(List.of(1, 2));
    assertThat(run("long[]", mine, "x.append(3L)")).isEqualTo(List.of(1L, 2L, 3L));
    assertThat(mine).containsExactly(1, 2);
    assertThat(run("decimal[]", new float[] {0.1f, 0.2f}, "sum(x)"))
        .isEqualTo(new BigDecimal("0.3"));
    assertThat(run("map[long, string]", Map.of(1, TimeUnit.DAYS), "x[1]")).isEqualTo("DAYS");
    assertThat(run("string", null, "x ?? \"none\"")).isEqualTo("none");
    assertThat(run("date", Instant.ofEpochSecond(1, 2_999_999), "x"))
        .isEqualTo(Instant.ofEpochSecond(1, 2_999_999));
    assertThat(run("variant", Map.of("a", Set.of((short) 4)), "x[\"a\"][0] typeof integer"))
        .isEqualTo(true);
  }

  @Test
  void aRecordIsAMapOrAJavaRecord() {
    String code = "record Parcel { string code; decimal weight; } x.code += \"!\"; x";
    assertThat(run("Parcel", new Parcel("A", BigDecimal.ONE), code))
        .isEqualTo(Map.of("code", "A!", "weight", new BigDecimal("1.0000000000")));
    assertThatThrownBy(() -> run("Parcel", Map.of("cod", "A"), code))
        .hasMessage("x: Parcel has no field 'cod'");
  }

  @Test
  void aValueThatDoesNotFitIsNamed() {
    List<Object> loop = new ArrayList<>();
    loop.add(loop);
    assertThatThrownBy(() -> run("map[string, integer[]]", Map.of("a", List.of(1, 2L)), "x"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("x[\"a\"][1]: expected integer, but found the Long 2");
    assertThatThrownBy(() -> run("variant", List.of(new Object()), "x"))
        .hasMessage("x[0]: CTL has no type for java.lang.Object");
    assertThatThrownBy(() -> run("map[long, long]", Map.of(1, 1, 1L, 2), "x"))
        .hasMessageContaining("two of its keys");
    assertThatThrownBy(() -> run("map[long, long]", Map.of("k", 1), "x"))
        .hasMessageContaining("the String \"k\" cannot be a key");
    assertThatThrownBy(() -> run("variant", loop, "x"))
        .hasMessageContaining("does it hold itself?");
    assertThatThrownBy(
            () ->
                engine
                    .withInput("x", "long")
                    .compile("t.ctl", "x", Long.class)
                    .orElseThrow()
                    .run(Map.of()))
        .hasMessage("the input 'x' is missing");
  }

  @Test
  void aFailureHasItsPlace() {
    assertThatThrownBy(() -> run("string", "1x", "\nstr2integer(x)"))
        .isInstanceOfSatisfying(
            CtlException.class,
            e -> {
              assertThat(e.problems().get(0).line()).isEqualTo(2);
              assertThat(e.problems().get(0).message()).contains("\"1x\"");
            });
  }

  @Test
  void settingsReachTheCode() {
    List<String> lines = new ArrayList<>();
    engine
        .withRegion(ZoneId.of("Asia/Tokyo"), Locale.GERMANY)
        .withParameters(Map.of("who", "a\"b"))
        .withPrinter(lines::add)
        .withInput("due", "date")
        .compile(
            "t.ctl",
            "print(date2long(due)); printErr(num2str(1.5, \"0.0\") + \"${who}\");",
            Void.class)
        .orElseThrow()
        .run(Map.of("due", LocalDate.of(1970, 1, 2)));
    assertThat(lines).containsExactly("54000000", "1,5a\"b");
  }

  @Test
  void thereAreNoFilesWithoutTheConnectors(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.ctl"), "integer a;");
    assertThat(problems(engine, "import '" + file + "'; a", Object.class).get(0))
        .contains("no access to files");
    assertThatThrownBy(() -> engine.withFiles(folder)).hasMessageContaining("connectors");
  }
}
