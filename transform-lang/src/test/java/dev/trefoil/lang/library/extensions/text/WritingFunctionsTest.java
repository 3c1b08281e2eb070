package dev.trefoil.lang.library.extensions.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Ctl;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WritingFunctionsTest {
  private static final Snippet PRINTING =
      Snippet.of("test.ctl", "print(\"žluť\"); printErr(\"€\"); print(null);");

  @Test
  void aLambdaGetsBothKindsOfLine() {
    List<String> lines = new ArrayList<>();
    Scripts.run(PRINTING, CompileEnvironment.of(Settings.DEFAULT), lines::add);
    assertThat(lines).containsExactly("žluť", "€", "<null>");
  }

  @Test
  void theStandardConsoleKeepsThemApartInUtf8() {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(out, false, StandardCharsets.US_ASCII));
      System.setErr(new PrintStream(err, false, StandardCharsets.US_ASCII));
      Scripts.run(PRINTING, CompileEnvironment.of(Settings.DEFAULT), Console.STANDARD);
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
    assertThat(out.toString(UTF_8).lines()).containsExactly("žluť", "<null>");
    assertThat(err.toString(UTF_8).lines()).containsExactly("€");
  }

  @Test
  void formatFollowsThePipelinesLocaleAndZone() {
    Settings vienna = new Settings(ZoneId.of("Europe/Vienna"), Locale.GERMANY, Map.of(), "");
    Snippet code = Snippet.of("test.ctl", "format(\"%,.1f %tR %<tB\", 1234.5, long2date(0L))");
    assertThat(Ctl.describe(Scripts.evaluate(code, CompileEnvironment.of(vienna), line -> {})))
        .isEqualTo("1.234,5 01:00 Januar");
  }
}
