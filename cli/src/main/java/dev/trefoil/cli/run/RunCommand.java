package dev.trefoil.cli.run;

import static java.util.Objects.requireNonNull;

import dev.trefoil.beam.engine.BeamOptions;
import dev.trefoil.beam.job.Job;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.FailureMessages;
import dev.trefoil.cli.ScriptOutcomePrinter;
import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.UsageException;
import dev.trefoil.cli.progress.ProgressBar;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.load.LoadedPipeline;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** {@code trefoil run}. */
@Command(
    description = {
      "Runs a pipeline or a script.",
      "Any other option, written --name=value, is one of Beam's pipeline options."
    },
    footer = {
      "%nExamples:",
      "  trefoil run pipeline.yaml -P input=orders.csv",
      "  trefoil run tidy.ctl"
    })
public final class RunCommand implements Callable<Integer> {
  public static final String FROM_JOB_JAR = "--from-job-jar";

  private static final String TEMP_LOCATION = "--tempLocation=";
  private static final String RUNNER = "--runner";

  @Parameters(
      paramLabel = "FILE",
      description = "A pipeline file, or a script whose name ends in .ctl.")
  Path file = Path.of("");

  @Option(
      names = ReportFile.OPTION,
      paramLabel = "FILE",
      description = "Writes the outcome of a pipeline and each step's counts as JSON.")
  @Nullable Path reportPath;

  @Option(names = FROM_JOB_JAR, hidden = true)
  boolean fromJobJar;

  @Mixin SourceOptions sources = new SourceOptions();

  @Option(
      names = RUNNER,
      paramLabel = "NAME",
      description = "Where a pipeline runs: direct (the default), flink or spark.")
  void chooseRunner(String name) {
    runnerArgument = List.of(RUNNER + "=" + name);
  }

  private List<String> runnerArgument = List.of();

  @Spec @Nullable CommandSpec spec;

  @Unmatched List<String> beamArguments = new ArrayList<>();

  private final Terminal terminal;

  public RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    ReportFile reportFile = new ReportFile(reportPath, file);
    try {
      return run(reportFile);
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError thrown) {
      try {
        reportFile.write(RunReport.failed(FailureMessages.of(thrown)));
      } catch (RunFailure unwritten) {
        terminal.error(unwritten.getMessage());
      }
      throw thrown;
    }
  }

  private int run(ReportFile reportFile) throws IOException {
    boolean script = SourceOptions.isScript(file.toString());
    beamArguments = Stream.concat(runnerArgument.stream(), beamArguments.stream()).toList();
    for (String argument : beamArguments) {
      if (script || !argument.startsWith("--")) {
        throw new UsageException(
            "unexpected argument '"
                + argument
                + "'"
                + (script
                    ? ""
                    : "; options are written --name=value, and parameters -P name=value"));
      }
      try {
        BeamOptions.check(argument, requireNonNull(spec).optionsMap().keySet());
      } catch (IllegalArgumentException e) {
        throw new UsageException(e.getMessage());
      }
    }
    if (script && reportPath != null) {
      throw new UsageException("--report is for pipelines; a script has no steps to count");
    }
    return script
        ? ScriptOutcomePrinter.show(
            Scripts.run(Snippet.of(SourceOptions.read(file)), sources.around(file), terminal),
            terminal)
        : runPipeline(reportFile);
  }

  private int runPipeline(ReportFile reportFile) throws IOException {
    String temp =
        beamArguments.stream()
            .filter(argument -> argument.startsWith(TEMP_LOCATION))
            .map(
                argument -> new FilePath("", argument.substring(TEMP_LOCATION.length())).resolved())
            .findFirst()
            .orElse(Workspace.systemTemp().toString());
    try (Job job = new Job(temp, SizeLimits.standard())) {
      job.closeOnInterrupt(() -> reportFile.write(RunReport.failed("the run was interrupted")));
      if (!beamArguments.isEmpty()) {
        BeamOptions.configureFileSystems(beamArguments);
      }
      LoadRequest request = sources.pipeline(file);
      Checked<Job.Prepared> checked = job.prepare(fromJobJar ? request.fromJobJar() : request);
      terminal.show(checked);
      if (checked.value().isEmpty()) {
        reportFile.write(RunReport.failed(checked.render()));
        return ExitCode.REFUSED;
      }
      Job.Prepared prepared = checked.value().get();
      Runner runner = runner(prepared.loaded());
      Optional<String> obstacle = job.obstacle(prepared.plan(), runner);
      if (obstacle.isPresent()) {
        throw new UsageException(obstacle.get());
      }
      RunReport report = run(job, prepared.plan(), runner);
      if (runner.isDetached() && report.failure().isEmpty()) {
        terminal.printError("The job is submitted. Its outputs appear when it has succeeded.");
        reportFile.write(
            RunReport.failed("the job is submitted, and only the cluster knows its outcome"));
        return ExitCode.SUCCESS;
      }
      terminal.err().print(RunSummary.of(report, terminal.errScreen()));
      terminal.warn(report.warnings());
      report.failure().ifPresent(terminal::error);
      reportFile.write(report);
      return report.failure().isEmpty() ? ExitCode.SUCCESS : ExitCode.FAILED;
    }
  }

  private RunReport run(Job job, Plan plan, Runner runner) throws IOException {
    Progress progress = new Progress();
    Closeable bar =
        terminal.errScreen().isTerminal() && !plan.isEndless()
            ? ProgressBar.start(terminal, plan, progress)
            : () -> {};
    try (bar) {
      return job.run(plan, runner, progress);
    }
  }

  /** An option on the command line replaces the file's. */
  private Runner runner(LoadedPipeline loaded) {
    Map<String, String> byName = new LinkedHashMap<>();
    Stream.concat(loaded.beamArguments().stream(), beamArguments.stream())
        .forEach(argument -> byName.put(argument.split("=", 2)[0], argument));
    try {
      return new Runner(List.copyOf(byName.values()), loaded.libraries());
    } catch (IllegalArgumentException e) {
      throw new UsageException(e.getMessage());
    }
  }
}
