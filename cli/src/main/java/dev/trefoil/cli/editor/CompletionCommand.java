package dev.trefoil.cli.editor;

import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.UsageException;
import dev.trefoil.lang.source.Suggestions;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code trefoil completion}. */
@Command(
    description = "Prints the script with which a shell completes Trefoil's commands and options.",
    footer = {
      "%nExamples:",
      "  source <(trefoil completion bash)",
      "  source <(trefoil completion zsh)"
    })
public final class CompletionCommand implements Runnable {
  private static final List<String> SHELLS = List.of("bash", "zsh");

  @Parameters(
      paramLabel = "SHELL",
      completionCandidates = Shells.class,
      description = "bash or zsh.")
  String shell = "";

  private final Terminal terminal;
  private final Supplier<CommandLine> commands;

  /** What the shell offers for this command's own argument. */
  static final class Shells implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return SHELLS.iterator();
    }
  }

  /** Takes the command line with every command in it. */
  public CompletionCommand(Terminal terminal, Supplier<CommandLine> commands) {
    this.terminal = terminal;
    this.commands = commands;
  }

  @Override
  public void run() {
    if (!SHELLS.contains(shell)) {
      throw new UsageException(
          "there is no completion for '" + shell + "'; " + Suggestions.closestOrAll(shell, SHELLS));
    }
    // The one script serves both shells: in zsh it turns on the emulation of bash's completion.
    terminal.out().print(AutoComplete.bash("trefoil", commands.get()));
  }
}
