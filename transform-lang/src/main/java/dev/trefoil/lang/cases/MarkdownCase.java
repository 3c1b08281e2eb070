package dev.trefoil.lang.cases;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.functions.Library;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A {@code ctl} block, with the {@code output} or {@code error} block that follows it, if one does.
 *
 * @param name the nearest heading
 */
public record MarkdownCase(
    String name, Snippet code, Optional<String> output, Optional<String> error) {

  /** Runs the case in an empty folder, and says how it failed, if it did. */
  public Optional<String> run(Library library) throws IOException {
    Path folder = Files.createTempDirectory("trefoil-case");
    try {
      StringBuilder printed = new StringBuilder();
      CompileEnvironment compileEnvironment =
          CompileEnvironment.of(Settings.DEFAULT.inFolder(folder.toString()))
              .withLibrary(library)
              .withFiles();
      Scripts.Outcome outcome =
          Scripts.run(code, compileEnvironment, line -> printed.append(line).append('\n'));
      return judge(outcome, printed.toString());
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  public String place() {
    return code.file().name() + ":" + code.span().line();
  }

  private Optional<String> judge(Scripts.Outcome outcome, String printed) {
    String expected = error.map(String::strip).orElse("");
    if (error.isPresent() && !expected.equals("compile") && !expected.equals("runtime")) {
      return Optional.of(
          "an error block holds 'compile' or 'runtime', not " + Display.quoted(expected));
    }
    if (outcome instanceof Scripts.Refused refused) {
      boolean wanted =
          expected.equals("compile") && !refused.messages().contains(CtlCompiler.INTERNAL_FAULT);
      return wanted ? Optional.empty() : Optional.of("it does not compile:\n" + refused.messages());
    }
    if (outcome instanceof Scripts.Failed failed && !expected.equals("runtime")) {
      return Optional.of("it failed as it ran: " + failed.error().render());
    }
    if (outcome instanceof Scripts.Finished && error.isPresent()) {
      return Optional.of("it succeeded, but a " + expected + " error was expected");
    }
    return output
        .filter(text -> !text.equals(printed))
        .map(
            text ->
                "expected:\n"
                    + text.indent(2)
                    + "but it printed:\n"
                    + printed.indent(2).stripTrailing());
  }
}
