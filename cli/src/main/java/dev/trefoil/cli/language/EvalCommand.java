package dev.trefoil.cli.language;

import dev.trefoil.cli.ScriptOutcomePrinter;
import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.source.Snippet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** {@code trefoil eval}. */
@Command(
    description = "Prints the value of an expression, which statements may precede.",
    modelTransformer = EvalCommand.MinusIsCode.class,
    footer = {"%nExample:", "  trefoil eval 'sort(split(\"pear fig\", \" \"))'"})
public final class EvalCommand implements Callable<Integer> {
  @Parameters(paramLabel = "CODE", description = "CTL code.")
  String code = "";

  @Mixin SourceOptions sources = new SourceOptions();

  private final Terminal terminal;

  /** Code such as {@code -abs(2)} is no option. */
  static final class MinusIsCode implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      command.parser().unmatchedOptionsArePositionalParams(true);
      return command;
    }
  }

  public EvalCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    return ScriptOutcomePrinter.show(
        Scripts.evaluate(Snippet.of("eval", code), sources.in(""), terminal), terminal);
  }
}
