package dev.trefoil.cli.language;

import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.UsageException;
import dev.trefoil.cli.assist.FunctionHelp;
import dev.trefoil.lang.functions.FunctionReference;
import dev.trefoil.lang.source.Suggestions;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code trefoil functions}. */
@Command(
    description = "Lists every function, or shows one with its signatures and examples.",
    footer = {"%nExample:", "  trefoil functions str2date"})
public final class FunctionsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "A function's name.")
  @Nullable String name;

  @Mixin SourceOptions sources = new SourceOptions();

  private final Terminal terminal;

  public FunctionsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    FunctionReference reference = new FunctionReference(sources.library());
    if (name == null) {
      reference.names().forEach(terminal::printOutput);
      return ExitCode.SUCCESS;
    }
    List<FunctionReference.Entry> entries = reference.entries(name);
    if (entries.isEmpty()) {
      String hint = Suggestions.didYouMean(name, reference.names());
      throw new UsageException(
          "there is no function '" + name + "'" + (hint.isEmpty() ? "" : "; " + hint));
    }
    terminal.out().print(FunctionHelp.of(entries));
    return ExitCode.SUCCESS;
  }
}
