package dev.trefoil.cli.explain;

import dev.trefoil.beam.job.Job;
import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.ResultFile;
import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trefoil explain}. */
@Command(
    description = "Shows each step's fields, which steps are fused, and why any run in order.",
    footer = {
      "%nExamples:",
      "  trefoil explain pipeline.yaml",
      "  trefoil explain pipeline.yaml --html pipeline.html"
    })
public final class ExplainCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PIPELINE", description = "A pipeline file.")
  Path file = Path.of("");

  @Option(names = "--java", description = "Prints the Java that the steps' CTL becomes instead.")
  boolean java;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Writes a page with a drawing of the pipeline instead.")
  @Nullable Path html;

  @Mixin SourceOptions sources = new SourceOptions();

  private final Terminal terminal;

  public ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    LoadRequest request = sources.onlyPipeline(file);
    ResultFile page = html == null ? null : new ResultFile(html, List.of(file));
    Checked<Job.Prepared> checked;
    try (Job job = new Job(Workspace.systemTemp().toString(), SizeLimits.standard())) {
      checked = job.check(request);
    }
    terminal.show(checked);
    if (checked.value().isEmpty()) {
      terminal.whyIncomplete(file, checked);
      return ExitCode.REFUSED;
    }
    Job.Prepared prepared = checked.value().get();
    Explanation explanation = Explanation.of(file.toString(), prepared.plan());
    if (page != null) {
      page.write(HtmlPage.of(explanation, new StepSources(request, prepared.loaded().settings())));
      terminal.printError("wrote " + html);
    }
    if (java) {
      String classes = TextPage.java(explanation);
      terminal.out().print(classes.isEmpty() ? "// No step has CTL code.\n" : classes);
    } else if (page == null) {
      terminal.out().print(TextPage.of(explanation, terminal.outScreen()));
    }
    return ExitCode.SUCCESS;
  }
}
