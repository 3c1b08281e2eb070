package dev.trefoil.cli;

import dev.trefoil.lang.compile.Scripts;

/** Prints a script's result or its errors. */
public final class ScriptOutcomePrinter {
  private ScriptOutcomePrinter() {}

  /** Gives the exit code. */
  public static int show(Scripts.Outcome outcome, Terminal terminal) {
    if (outcome instanceof Scripts.Refused refused) {
      terminal.report(refused.messages());
      return ExitCode.REFUSED;
    }
    if (outcome instanceof Scripts.Failed failed) {
      terminal.error(failed.error().render());
      return ExitCode.FAILED;
    }
    ((Scripts.Finished) outcome).result().ifPresent(terminal::printOutput);
    return ExitCode.SUCCESS;
  }
}
