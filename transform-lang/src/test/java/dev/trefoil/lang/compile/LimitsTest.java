package dev.trefoil.lang.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Ctl;
import dev.trefoil.lang.Steps;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  private static final int LINES = 5000;
  private static final int FIELDS = 2000;

  @Test
  void aScriptOfManyFunctionsAndGlobalsRuns() {
    String code =
        lines(LINES / 2, "integer g# = #;\nfunction integer f#(integer n) { return n + g#; }")
            + "integer total;"
            + lines(LINES / 2, "total = f#(total);");

    assertThat(Ctl.eval(code + "total")).isEqualTo(sumBelow(LINES / 2));
  }

  @Test
  void oneLongFunctionRuns() {
    String body =
        lines(
            LINES,
            "integer v# = str2integer(\"#\"); if (v# == stop) break; try { total += v#; }"
                + " catch (CTLException e) { return -1; }");
    String function =
        "function integer f(integer stop) { integer total; do {"
            + body
            + "} while (false); return total; }";

    assertThat(Ctl.eval(function + "[f(-1), f(4000)]"))
        .isEqualTo("[" + sumBelow(LINES) + ", " + sumBelow(4000) + "]");
  }

  @Test
  void longChoicesAndLiteralsRun() {
    String code =
        "function string a(integer n) { switch (n) {"
            + lines(LINES, "case #: return \"a#\";")
            + "} return null; }"
            + "function string b(integer n) {"
            + lines(LINES, "if (n == #) return \"b#\"; else")
            + " return null; }"
            + "map[integer, string] c = {"
            + lines(LINES, "# -> \"c#\",")
            + "-1 -> null};"
            + "integer d = "
            + lines(LINES, "# +")
            + "0;";

    assertThat(Ctl.eval(code + "[a(4999), b(4998), c[4997], \"\" + d]"))
        .isEqualTo("[a4999, b4998, c4997, " + sumBelow(LINES) + "]");
  }

  @Test
  void aWideRecordIsMappedFieldByField() {
    RecordType wide =
        Steps.type("Wide", lines(FIELDS, "integer f#").lines().toArray(String[]::new));
    Compiled step =
        Steps.compile(
            CompileEnvironment.of(Settings.DEFAULT).withPorts(List.of(wide), List.of(wide, wide)),
            "record Own {"
                + lines(FIELDS, "long f#;")
                + "} function integer transform() {"
                + lines(FIELDS, "$out.0.f# = nvl($in.0.f#, 0) + #;")
                + "$out.1.* = $out.0.*; Own own; own.* = $out.1.*; return long2integer(own.f1999); }");
    Program program = step.executable().instantiate(line -> {});
    program.inputs[0].set(FIELDS - 1, 1);

    assertThat(program.invoke(step.named("transform").get(0).id())).isEqualTo(FIELDS);
    assertThat(program.outputs[1].get(1234)).isEqualTo(1234);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          variant v = | ( | 1 | ) | ;
          variant v = | [ | 1 | ] | ;
          variant v = | {1 -> | 1 | } | ;
          variant v = | abs( | 1 | ) | ;
          variant v = | ! | true | `` | ;
          variant v = | false ? 1 : | 1 | `` | ;
          variant v; v = | v = | 1 | `` | ;
          variant v = {}; v = v | ?.[1] | `` | `` | ;
          variant v = | nvl(null, | 1 | ) | ;
          `` | { | ; | } | ``
          `` | if (true) | ; | `` | ``
          `` | while (false) | ; | `` | ``
          `` | foreach (integer i# : [1]) | ; | `` | ``
          `` | list[ | long | ] | xs;
          """)
  void nestingIsCompiledUpToTheLimitAndRefusedPastIt(
      String start, String open, String core, String close, String end) {
    IntFunction<String> nested =
        depth -> start + lines(depth, open) + core + close.repeat(depth) + end + " 7";

    assertThat(Ctl.eval(nested.apply(495))).isEqualTo("7");
    assertThat(Ctl.eval(nested.apply(20_000)))
        .containsOnlyOnce("error:")
        .contains("nested deeper than the limit of 500 levels");
  }

  @Test
  void tooMuchCodeIsRefused(@TempDir Path folder) throws IOException {
    String half = "//" + "x".repeat(SourceFile.MAX_BYTES / 2) + "\n";
    Files.writeString(folder.resolve("half.ctl"), half);
    Files.writeString(folder.resolve("whole.ctl"), half + half);
    CompileEnvironment compileEnvironment =
        CompileEnvironment.of(Settings.DEFAULT.inFolder(folder.toString())).withFiles();

    for (String code : List.of(half + half, half + "import 'half.ctl';", "import 'whole.ctl';")) {
      assertThat(Steps.check(compileEnvironment, code).render())
          .containsOnlyOnce("error:")
          .contains("larger than the limit of 16 MiB");
    }
  }

  /** Copies of a line, in which {@code #} counts from zero. */
  private static String lines(int count, String line) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.replace("#", Integer.toString(i)) + "\n")
        .collect(Collectors.joining());
  }

  private static String sumBelow(int count) {
    return Integer.toString(count * (count - 1) / 2);
  }
}
