package dev.trefoil.cli.check;

import dev.trefoil.beam.job.Job;
import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.UsageException;
import dev.trefoil.cli.assist.ScriptUsages;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code trefoil check}. */
@Command(
    description = "Reports every mistake in pipelines and scripts, and touches no output.",
    footer = {"%nExample:", "  trefoil check pipeline.yaml tidy.ctl"})
public final class CheckCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Pipeline files, and scripts whose names end in .ctl.")
  List<Path> files = new ArrayList<>();

  @Mixin SourceOptions sources = new SourceOptions();

  private final Terminal terminal;

  public CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    boolean sound = true;
    for (Path file : files) {
      try {
        Checked<?> checked = check(file);
        terminal.show(checked);
        boolean clean = checked.diagnostics().stream().noneMatch(Diagnostic::isError);
        if (clean) {
          terminal.printError(file + ": no mistakes found");
        }
        sound &= clean;
      } catch (UsageException unreadable) {
        terminal.error(String.valueOf(unreadable.getMessage()));
        sound = false;
      }
    }
    return sound ? ExitCode.SUCCESS : ExitCode.REFUSED;
  }

  private Checked<?> check(Path file) throws IOException {
    if (SourceOptions.isScript(file.toString())) {
      return new Checked<>(
          Optional.empty(),
          ScriptUsages.of(SourceOptions.read(file), sources, SourceFile::read).diagnostics());
    }
    try (Job job = new Job(Workspace.systemTemp().toString(), SizeLimits.standard())) {
      return job.check(sources.pipeline(file));
    }
  }
}
