package dev.trefoil.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jline.terminal.Size;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ReplTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private Repl repl() {
    return new Repl(
        new SourceOptions().in(folder.toString()),
        new Terminal(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8)));
  }

  private int pipe(String... lines) throws IOException {
    return repl().readAll(new BufferedReader(new StringReader(String.join("\n", lines))));
  }

  private List<String> results() {
    return out.toString(UTF_8).lines().toList();
  }

  @Test
  void declarationsStayAndNothingRunsTwice() throws IOException {
    int code =
        pipe(
            "function integer noisy() { printErr(\"ran\"); return 6; }",
            "integer n = noisy()",
            "integer[] all = [n];",
            "n++;",
            "all.append(n);",
            "all",
            "n * 6");
    assertThat(code).isZero();
    assertThat(results()).containsExactly("[6, 7]", "42");
    assertThat(err.toString(UTF_8).lines()).containsExactly("ran");
  }

  @Test
  void oldFunctionsLambdasAndStreamsShareTheVariablesOfLaterEntries() throws IOException {
    pipe(
        "integer step = 1",
        "function integer(integer) add = n -> n + step;",
        "function void bump() { step *= 10; }",
        "step = 2;",
        "bump();",
        "add(1)",
        "integer step = step + 5",
        "add(1)",
        "function stream[integer] count() { while (true) { yield step++; } }",
        "stream[integer] numbers = count()",
        "step = 100;",
        "toList(take(numbers, 2))");
    assertThat(results()).as(err.toString(UTF_8)).containsExactly("21", "26", "[100, 101]");
  }

  @Test
  void thingsMayBeDeclaredAgainUnlessThatBreaksAFunction() throws IOException {
    int code =
        pipe(
            "integer a = 1",
            "function integer f() { return a; }",
            "function integer g() { return f() * 2; }",
            "function integer f() { return a + 1; }",
            "g()",
            "string a = \"text\" + \"\"; boolean a = true",
            "date a = today()",
            "a",
            "record P { long x; }",
            "record P { string y; }",
            "P p",
            "p.y = \"new\";",
            "p.y",
            "const integer K = 1",
            "K = 2;",
            ":vars");
    assertThat(results())
        .containsExactly(
            "4",
            "1",
            "new",
            "integer a",
            "P p",
            "integer K",
            "function integer f()",
            "function integer g()");
    assertThat(err.toString(UTF_8)).contains("'a' is already declared", "--> entry 4:1:", "K");
    assertThat(code).isEqualTo(2);
  }

  @Test
  void aFailedEntryDeclaresNothingAndTheSessionGoesOn() throws IOException {
    int code =
        pipe(
            "integer n = 1",
            "n = 5; integer lost = n / (n - 5);",
            "n",
            "lost",
            "\"never closed",
            "1 +* 2",
            "n + 1",
            ":quit",
            "n + 2");
    assertThat(results()).containsExactly("5", "6");
    assertThat(err.toString(UTF_8))
        .contains("--> entry 2:1:", "there is no variable 'lost'", "this string is never closed");
    assertThat(code).isEqualTo(1);
  }

  @Test
  void anEntryMaySpanLines() throws IOException {
    int code =
        pipe(
            "// a comment (",
            "function string size(integer n)",
            "{",
            "  return n > 1 ? \"}\" : 'one';",
            "}",
            "string s =",
            "  size(2) +",
            "  \"\"\"a",
            "b\"\"\"",
            "if (s == \"\")",
            "  s = \"empty\";",
            "else {",
            "  s += \"!\";",
            "}",
            "/* two",
            "lines */",
            "s",
            "[1,",
            "2]");
    assertThat(results()).as(err.toString(UTF_8)).containsExactly("}a", "b!", "[1, 2]");
    assertThat(code).isZero();
  }

  @Test
  void inputThatEndsInsideAnEntryIsAMistake() throws IOException {
    assertThat(pipe("function void f() {")).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("this '{' is never closed");
  }

  @Test
  void importsStayAndPushesAreCommittedOnce() throws IOException {
    Files.writeString(
        folder.resolve("lib.ctl"),
        "integer calls = 0; function integer next() { return ++calls; }");
    pipe(
        "import \"lib.ctl\";",
        "next()",
        "resource log = file(\"log.txt\")",
        "\"line \" + next() --> log;",
        "next()");
    assertThat(results()).as(err.toString(UTF_8)).containsExactly("1", "3");
    assertThat(folder.resolve("log.txt")).hasContent("line 2");
  }

  @Test
  void helpExplainsAFunction() throws IOException {
    assertThat(pipe(":help upperCase", ":help uperCase", ":hlep")).isEqualTo(2);
    assertThat(results().get(0)).startsWith("string upperCase(string");
    assertThat(err.toString(UTF_8)).contains("did you mean 'upperCase'?", "did you mean ':help'?");
  }

  @Test
  @Timeout(120)
  void theKeyboardCompletesContinuesAndRemembers() throws IOException {
    Path history = folder.resolve("state/history");
    keys(
        "record Part { string catalogue; }\nPart spare\nspa\t.cata\t = upperCa\t(\n\"a!!\\\\b\")\n:quit\n",
        history);
    assertThat(results()).as(err.toString(UTF_8)).containsExactly("A!!\\B");
    out.reset();
    keys("6 * 7\n:quit\n", history);
    keys("\u0010\u0010\n:quit\n", history);
    assertThat(results()).containsExactly("42", "42");
  }

  private void keys(String typed, Path history) throws IOException {
    try (DumbTerminal terminal =
        new DumbTerminal(
            "test",
            "xterm",
            new ByteArrayInputStream(typed.getBytes(UTF_8)),
            OutputStream.nullOutputStream(),
            UTF_8)) {
      terminal.setSize(new Size(100, 40));
      LineEditor.readEntries(repl(), terminal, history);
    }
  }
}
