package dev.trefoil.cli;

import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.pipeline.graph.LossWarning;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** Where a command writes: results to one stream, and messages to the other. */
public record Terminal(PrintStream out, PrintStream err, Screen outScreen, Screen errScreen)
    implements Console {
  /** For streams that lead to no screen. */
  public Terminal(PrintStream out, PrintStream err) {
    this(out, err, Screen.NONE, Screen.NONE);
  }

  /** The process's own streams. */
  static Terminal standard() {
    return new Terminal(
        System.out,
        System.err,
        Screen.of(System.getProperty("trefoil.out.columns"), System::getenv),
        Screen.of(System.getProperty("trefoil.err.columns"), System::getenv));
  }

  @Override
  public void printError(String line) {
    err.println(line);
  }

  @Override
  public void printOutput(String line) {
    out.println(line);
  }

  public void error(String message) {
    report("error: " + message);
  }

  /** Shows what a check found, if anything. */
  public void show(Checked<?> checked) {
    if (!checked.diagnostics().isEmpty()) {
      report(checked.render());
    }
  }

  /** Shows the losses of a run, if any. */
  public void warn(List<LossWarning> warnings) {
    if (!warnings.isEmpty()) {
      warnings.forEach(warning -> report(warning.render()));
      printError(LossWarning.ADVICE);
    }
  }

  /** Says why a command stops, where its check has found only warnings. */
  public void whyIncomplete(Path pipeline, Checked<?> checked) {
    if (checked.diagnostics().stream().noneMatch(Diagnostic::isError)) {
      error(pipeline + " has an input whose fields are unknown");
    }
  }

  /** Shows errors and warnings, which may quote users' data. */
  public void report(String messages) {
    String visible = TerminalText.lines(messages);
    err.println(errScreen.colour() ? DiagnosticHighlighter.of(visible, errScreen) : visible);
  }
}
