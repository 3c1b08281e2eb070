package dev.trefoil.cli.preview;

import dev.trefoil.beam.job.Job;
import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.UsageException;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.pipeline.dryrun.Preview;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trefoil preview}. */
@Command(
    description =
        "Shows the first records after each step. It writes nothing, and consumes no message.",
    footer = {
      "%nExamples:",
      "  trefoil preview pipeline.yaml",
      "  trefoil preview pipeline.yaml --step Tidy -n 20"
    })
public final class PreviewCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PIPELINE", description = "A pipeline file.")
  Path file = Path.of("");

  @Option(
      names = {"-n", "--rows"},
      paramLabel = "N",
      description = "How many records to show of each output; ${DEFAULT-VALUE} by default.")
  int rows = 5;

  @Option(
      names = "--read",
      paramLabel = "N",
      description = "How many records to read from each source; ${DEFAULT-VALUE} by default.")
  long read = 10_000;

  @Option(
      names = "--step",
      paramLabel = "NAME",
      description = "Shows only this step. It may be given several times.")
  List<String> steps = new ArrayList<>();

  @Mixin SourceOptions sources = new SourceOptions();

  private final Terminal terminal;

  public PreviewCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (rows < 0 || read < 1) {
      throw new UsageException(rows < 0 ? "--rows cannot be negative" : "--read must be 1 or more");
    }
    Checked<Preview> checked;
    try (Job job = new Job(Workspace.systemTemp().toString(), SizeLimits.standard())) {
      job.closeOnInterrupt();
      checked = job.preview(sources.onlyPipeline(file), new Preview.Wanted(read, rows, steps));
    } catch (Preview.UnknownStep e) {
      throw new UsageException(e.getMessage());
    }
    terminal.show(checked);
    if (checked.value().isEmpty()) {
      return ExitCode.REFUSED;
    }
    Preview preview = checked.value().get();
    terminal.out().print(PreviewPage.of(preview, read, terminal.outScreen()));
    terminal.out().flush();
    terminal.warn(preview.warnings());
    preview.failure().ifPresent(terminal::error);
    return preview.failure().isEmpty() ? ExitCode.SUCCESS : ExitCode.FAILED;
  }
}
