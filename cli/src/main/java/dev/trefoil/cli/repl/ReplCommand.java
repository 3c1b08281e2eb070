package dev.trefoil.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trefoil repl}. */
@Command(
    description = {
      "Runs CTL as you type it, with history, completion and help.",
      "Piped input is run in the same way, and the exit code says whether all of it succeeded."
    },
    footer = {
      "%nExamples:",
      "  trefoil repl",
      "  printf 'integer n = 6\\nn * 7\\n' | trefoil repl"
    })
public final class ReplCommand implements Callable<Integer> {
  @Mixin SourceOptions sources = new SourceOptions();
  private final Terminal terminal;

  public ReplCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Repl repl = new Repl(sources.in(""), terminal);
    return LineEditor.hasTerminal()
        ? LineEditor.readEntries(repl)
        : repl.readAll(new BufferedReader(new InputStreamReader(System.in, UTF_8)));
  }
}
