package dev.trefoil.cli.check;

import dev.trefoil.beam.job.Job;
import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.ResultFile;
import dev.trefoil.cli.Screen;
import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.TerminalText;
import dev.trefoil.cli.UsageException;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.cases.MarkdownCases;
import dev.trefoil.lang.functions.Library;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.dryrun.PipelineTest;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trefoil test}. */
@Command(
    description = "Runs the tests of pipelines, and the cases in Markdown files.",
    footer = {
      "%nExamples:",
      "  trefoil test pipeline.yaml",
      "  trefoil test docs/*.md --junit results.xml"
    })
public final class TestCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Pipeline files, and Markdown files whose names end in .md.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Writes the results as JUnit XML too.")
  @Nullable Path junit;

  @Mixin SourceOptions sources = new SourceOptions();

  private final Terminal terminal;
  private final List<TestCase> cases = new ArrayList<>();

  /** A test of either kind. */
  private record TestCase(Span span, String name, TestRun attempt) {}

  /** Runs a test, and says how it failed, if it did. */
  private interface TestRun {
    Optional<String> run() throws IOException;
  }

  public TestCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    ResultFile xml = junit == null ? null : new ResultFile(junit, files);
    List<TestResult> results = new ArrayList<>();
    try (Job job = new Job(Workspace.systemTemp().toString(), SizeLimits.standard())) {
      job.closeOnInterrupt();
      boolean sound = true;
      for (Path file : files) {
        sound &= collect(file, job);
      }
      if (!sound) {
        return ExitCode.REFUSED;
      }
      if (cases.isEmpty()) {
        throw new UsageException(
            "there is nothing to test: no pipeline has 'tests', and no Markdown file a ctl block");
      }
      for (TestCase each : cases) {
        results.add(run(each));
      }
    }
    long failed = results.stream().filter(result -> result.failure().isPresent()).count();
    terminal.printOutput(
        terminal
            .outScreen()
            .paint(
                failed == 0 ? Screen.Style.GREEN : Screen.Style.RED,
                (results.size() - failed) + " passed, " + failed + " failed"));
    if (xml != null) {
      xml.write(JUnitReport.of(results));
    }
    return failed == 0 ? ExitCode.SUCCESS : ExitCode.FAILED;
  }

  /** It is false for a file with mistakes. Warnings are left to {@code check}. */
  private boolean collect(Path file, Job job) {
    if (file.toString().matches("(?is).*\\.(md|markdown)")) {
      Library library = sources.library();
      MarkdownCases.in(SourceOptions.read(file))
          .forEach(
              each ->
                  cases.add(
                      new TestCase(each.code().span(), each.name(), () -> each.run(library))));
      return true;
    }
    Checked<List<PipelineTest>> checked = job.tests(sources.onlyPipeline(file));
    checked
        .value()
        .ifPresentOrElse(
            tests ->
                tests.forEach(
                    test ->
                        cases.add(
                            new TestCase(
                                test.span(), test.name(), () -> failure(test, job.run(test))))),
            () -> {
              terminal.show(checked);
              terminal.whyIncomplete(file, checked);
            });
    return checked.value().isPresent();
  }

  private static Optional<String> failure(PipelineTest test, PipelineTest.Result result) {
    return result
        .failure()
        .map(message -> "the pipeline failed:\n" + message)
        .or(
            () ->
                result.differences().stream()
                    .map(difference -> RecordDiff.of(difference, test.settings()))
                    .reduce((a, b) -> a + "\n" + b));
  }

  private TestResult run(TestCase each) throws IOException {
    long start = System.nanoTime();
    Optional<String> failure = each.attempt().run();
    TestResult result =
        new TestResult(
            each.span().file().name(),
            each.span().line(),
            each.name(),
            Duration.ofNanos(System.nanoTime() - start),
            failure);
    if (failure.isPresent()) {
      Screen screen = terminal.outScreen();
      terminal.printOutput(
          screen.paint(Screen.Style.RED, "FAILED")
              + " "
              + TerminalText.line(result.file() + ":" + result.line() + " " + result.name()));
      TerminalText.lines(failure.get())
          .lines()
          .forEach(line -> terminal.printOutput("  " + screen.paint(styleOf(line), line)));
      terminal.printOutput("");
    }
    return result;
  }

  private static Screen.Style styleOf(String line) {
    return line.startsWith("- ")
        ? Screen.Style.RED
        : line.startsWith("+ ") ? Screen.Style.GREEN : Screen.Style.PLAIN;
  }
}
