package dev.trefoil.cli.lsp;

import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trefoil lsp}. */
@Command(
    description =
        "Serves an editor over standard input and output, by the Language Server Protocol.",
    footer = {
      "%nExample, as the command of an editor's language server:",
      "  trefoil lsp --classpath functions.jar"
    })
public final class LspCommand implements Callable<Integer> {
  @Mixin SourceOptions sources = new SourceOptions();

  @Option(
      names = "--stdio",
      hidden = true,
      description = "Some editors add this; it changes nothing.")
  boolean stdio;

  private final Terminal terminal;

  public LspCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws InterruptedException {
    sources.library();
    // A field's check runs while its pipeline is loaded, and must not print into the protocol.
    System.setOut(terminal.err());
    return LspServer.serve(System.in, terminal.out(), sources);
  }
}
