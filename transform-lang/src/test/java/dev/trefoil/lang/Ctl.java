package dev.trefoil.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Runs CTL for tests. */
public final class Ctl {
  private Ctl() {}

  public static Scripts.Outcome run(String code) {
    return Scripts.evaluate(
        Snippet.of("test.ctl", code),
        CompileEnvironment.of(Settings.DEFAULT).withFiles(),
        line -> {});
  }

  /** The result, or "fails: " or "refused: " and the message. */
  public static String describe(Scripts.Outcome outcome) {
    if (outcome instanceof Scripts.Finished finished) {
      return finished.result().orElse("");
    }
    return outcome instanceof Scripts.Failed failed
        ? "fails: " + failed.error().getMessage()
        : "refused: " + ((Scripts.Refused) outcome).messages();
  }

  public static String eval(String code) {
    return describe(run(code));
  }

  /** Checks a result exactly, or that a failure or a refusal has some text in its message. */
  public static void check(String code, String expected) {
    check(code, expected, CompileEnvironment.of(Settings.DEFAULT).withFiles());
  }

  public static void check(String code, String expected, CompileEnvironment compileEnvironment) {
    String actual =
        describe(Scripts.evaluate(Snippet.of("test.ctl", code), compileEnvironment, line -> {}));
    assertThat(actual).as(code).doesNotContain(CtlCompiler.INTERNAL_FAULT);
    for (String kind : List.of("fails:", "refused:")) {
      if (expected.startsWith(kind)) {
        assertThat(actual)
            .as(code)
            .startsWith(kind)
            .contains(expected.substring(kind.length()).strip());
        return;
      }
    }
    assertThat(actual).as(code).isEqualTo(expected);
  }

  /**
   * The files of a folder of test resources that have a suffix; {@code -Dcases=NAME} picks some.
   */
  public static List<Path> files(String folder, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources", folder))) {
      return files
          .filter(file -> file.toString().endsWith(suffix))
          .filter(file -> file.getFileName().toString().startsWith(System.getProperty("cases", "")))
          .sorted()
          .toList();
    }
  }

  /** A test for each line of the form {@code CODE ==> expected}. */
  public static List<DynamicTest> cases(String folder) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : files(folder, ".cases")) {
      int number = 0;
      for (String line : Files.readAllLines(file)) {
        number++;
        int arrow = line.lastIndexOf(" ==>");
        if (!line.isBlank() && !line.startsWith("#")) {
          tests.add(
              dynamicTest(
                  file.getFileName() + ":" + number,
                  () -> check(line.substring(0, arrow), line.substring(arrow + 4).strip())));
        }
      }
    }
    return tests;
  }
}
