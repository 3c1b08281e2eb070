package dev.trefoil.lang.library.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.LogLevel;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportingFunctionsTest {
  @Test
  void aHostTellsLoggingFromPrinting() {
    List<String> lines = new ArrayList<>();
    Console console =
        new Console() {
          @Override
          public void printError(String line) {
            lines.add("printed " + line);
          }

          @Override
          public void log(LogLevel level, String message) {
            lines.add("logged " + message + " as " + level);
          }
        };

    Scripts.run(
        Snippet.of("test.ctl", "printErr(1); printLog(debug, 2); printLog(warn, 'stock', 3);"),
        CompileEnvironment.of(Settings.DEFAULT),
        console);

    assertThat(lines).containsExactly("printed 1", "logged 2 as debug", "logged [stock] 3 as warn");
  }
}
