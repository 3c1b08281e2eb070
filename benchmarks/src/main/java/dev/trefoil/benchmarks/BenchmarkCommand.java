package dev.trefoil.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.benchmarks.comparison.AlternatingRuns;
import dev.trefoil.benchmarks.comparison.BenchmarkFailure;
import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import dev.trefoil.benchmarks.comparison.Comparison;
import dev.trefoil.benchmarks.comparison.Tool;
import dev.trefoil.benchmarks.data.DataFolder;
import dev.trefoil.benchmarks.tools.DuckDb;
import dev.trefoil.benchmarks.tools.Miller;
import dev.trefoil.benchmarks.tools.PlainBeam;
import dev.trefoil.benchmarks.tools.TrefoilLauncher;
import dev.trefoil.benchmarks.tools.TrefoilOnRunner;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What {@code benchmarks/run} starts. Results go to standard output, all else to standard error.
 */
@Command(
    name = "benchmarks/run",
    description =
        "Times Trefoil and a peer as whole processes, and checks that their outputs are equal.",
    separator = " ",
    sortOptions = false,
    exitCodeListHeading = "Exit codes:%n",
    exitCodeList = {"1:A process failed or an output is wrong", "2:The command is wrong"})
public final class BenchmarkCommand implements Callable<Integer> {
  private static final Pattern HEAP_SIZE = Pattern.compile("[1-9][0-9]*[mMgG]");

  private static final long DEFAULT_ROWS = 3_000_000;

  private enum Peer {
    DUCKDB,
    MILLER,
    BEAM
  }

  private interface Measure {
    String rows() throws IOException, BenchmarkFailure, InterruptedException;
  }

  private final Path checkout;
  private final PrintWriter out;
  private final PrintWriter err;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "Rows of input (default: ${DEFAULT-VALUE}).")
  private long rows = DEFAULT_ROWS;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Timed runs of each tool (default: ${DEFAULT-VALUE}).")
  private int runs = 5;

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "Trefoil's largest heap, such as 256m or 1g.")
  private @Nullable String heap;

  @Option(
      names = "--peer",
      paramLabel = "TOOL",
      description =
          "duckdb (the default), miller, or beam: an element for each record, which needs few --rows. The last two know only the job orders.")
  private Peer peer = Peer.DUCKDB;

  @Option(
      names = "--runner",
      paramLabel = "NAME",
      split = ",",
      description =
          "In place of a peer: Trefoil on embedded flink, spark or both, beside its default runner.")
  private Set<String> runners = new LinkedHashSet<>();

  @Option(
      names = "--start-up",
      description =
          "In place of the jobs: a run on 1,000 rows beside an empty Beam pipeline, and check and eval beside DuckDB.")
  private boolean startUp;

  @Option(
      names = "--growth",
      description =
          "In place of the jobs: three sizes of up to 10,000 files, 2,000 columns and 1,000,000 rejected records. --rows scales them.")
  private boolean growth;

  @Option(
      names = "--queue",
      description =
          "In place of the jobs: a push to the embedded queue and a pull from it, beside a file.")
  private boolean queue;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Parameters(paramLabel = "JOB", description = "Jobs in benchmarks/jobs (default: all).")
  private List<String> jobNames = new ArrayList<>();

  BenchmarkCommand(Path checkout, PrintWriter out, PrintWriter err) {
    this.checkout = checkout;
    this.out = out;
    this.err = err;
  }

  public static void main(String[] args) {
    Path checkout = Path.of(System.getProperty("trefoil.checkout", "")).toAbsolutePath();
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    System.exit(new BenchmarkCommand(checkout, out, err).execute(args));
  }

  int execute(String... args) {
    return new CommandLine(this)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(out)
        .setErr(err)
        .execute(args);
  }

  @Override
  public Integer call() throws InterruptedException {
    try {
      List<BenchmarkJob> jobs =
          BenchmarkJob.discover(checkout.resolve("benchmarks/jobs")).stream()
              .filter(peerTool()::knows)
              .toList();
      Optional<String> mistake = mistake(jobs.stream().map(BenchmarkJob::name).toList());
      if (mistake.isPresent()) {
        return fail(ExitCode.USAGE, mistake.get());
      }
      if (startUp) {
        BenchmarkJob orders = new BenchmarkJob(checkout.resolve("benchmarks/jobs"), "orders");
        return report(
            describe(StartUpBenchmark.ROWS),
            Map.of(
                "start-up",
                () -> new StartUpBenchmark(trefoil(), beam(), data(), rounds()).measure(orders)));
      }
      if (queue) {
        QueueBenchmark trip =
            new QueueBenchmark(trefoil(), checkout.resolve("benchmarks/queue"), rounds());
        return report(
            describe(rows), Map.of("queue", () -> trip.measure(data().orders(rows), rows)));
      }
      return growth ? grow() : compare(jobs);
    } catch (IOException e) {
      return fail(ExitCode.SOFTWARE, "cannot read or write the benchmark's files: " + e);
    }
  }

  private Optional<String> mistake(List<String> knownJobs) {
    if (rows < 1 || runs < 1) {
      return Optional.of((rows < 1 ? "--rows" : "--runs") + " must be at least 1");
    }
    if (heap != null && !HEAP_SIZE.matcher(heap).matches()) {
      return Optional.of("--heap takes a size such as 256m or 1g, not '" + heap + "'");
    }
    if (Stream.of(startUp, growth, queue, !jobNames.isEmpty() || peer != Peer.DUCKDB)
            .filter(chosen -> chosen)
            .count()
        > 1) {
      return Optional.of(
          "--queue, --start-up and --growth each stand alone, with no job and no --peer");
    }
    if (!Set.of("flink", "spark").containsAll(runners)) {
      return Optional.of(
          "--runner takes flink, spark or flink,spark, not " + String.join(",", runners));
    }
    if (!runners.isEmpty() && (startUp || growth || peer != Peer.DUCKDB)) {
      return Optional.of("--runner does not go with --peer, --start-up or --growth");
    }
    return jobNames.stream()
        .filter(name -> !knownJobs.contains(name))
        .findFirst()
        .map(
            name ->
                "there is no job '" + name + "'; the jobs are: " + String.join(", ", knownJobs));
  }

  private int compare(List<BenchmarkJob> jobs) throws IOException, InterruptedException {
    Comparison comparison = new Comparison(trefoil(), peerTool(), rounds());
    Map<String, Measure> measures = new LinkedHashMap<>();
    for (BenchmarkJob job : jobs) {
      if (jobNames.isEmpty() || jobNames.contains(job.name())) {
        measures.put(
            job.name(),
            () ->
                runners.isEmpty()
                    ? BenchmarkReport.rows(comparison.run(job, data().inputs(job, rows), rows))
                    : onRunners(job));
      }
    }
    return report(describe(rows), measures);
  }

  private String onRunners(BenchmarkJob job)
      throws BenchmarkFailure, IOException, InterruptedException {
    List<Tool> tools = new ArrayList<>(List.of(trefoil()));
    runners.forEach(runner -> tools.add(new TrefoilOnRunner(trefoil(), runner)));
    return BenchmarkReport.rows(
        job.name(), Comparison.ofAll(tools, rounds(), job, data().inputs(job, rows)), "equal");
  }

  private int grow() throws IOException, InterruptedException {
    ScalingBenchmark sizes =
        new ScalingBenchmark(trefoil(), checkout.resolve("benchmarks/growth"), data(), rounds());
    Map<String, Measure> measures = new LinkedHashMap<>();
    for (ScalingBenchmark.InputShape shape : ScalingBenchmark.InputShape.values()) {
      measures.put(shape.label(), () -> sizes.measure(shape, (double) rows / DEFAULT_ROWS));
    }
    return report("Trefoil at three sizes", measures);
  }

  /** If one measurement fails, the others are still reported. */
  private int report(String input, Map<String, Measure> measures)
      throws IOException, InterruptedException {
    StringBuilder table = new StringBuilder();
    int exitCode = ExitCode.OK;
    for (Map.Entry<String, Measure> measure : measures.entrySet()) {
      try {
        table.append(measure.getValue().rows());
      } catch (BenchmarkFailure e) {
        exitCode = fail(ExitCode.SOFTWARE, measure.getKey() + ": " + e.getMessage());
      }
    }
    if (!table.isEmpty()) {
      out.print(BenchmarkReport.heading(input, runs, javaOptions()) + table);
      out.flush();
    }
    return exitCode;
  }

  private static String describe(long rows) {
    return String.format(Locale.ROOT, "%,d rows", rows);
  }

  private Tool peerTool() {
    return switch (peer) {
      case DUCKDB -> new DuckDb();
      case MILLER -> new Miller(System.getenv().getOrDefault("PATH", ""));
      case BEAM -> beam();
    };
  }

  private TrefoilLauncher trefoil() {
    return new TrefoilLauncher(checkout.resolve("trefoil"), javaOptions());
  }

  private PlainBeam beam() {
    return new PlainBeam(trefoil(), checkout.resolve("benchmarks/target/beam"));
  }

  private DataFolder data() {
    return new DataFolder(checkout.resolve("benchmarks/target/data"));
  }

  private AlternatingRuns rounds() {
    return new AlternatingRuns(runs, checkout.resolve("benchmarks/target/runs"), err::println);
  }

  /** Of two heap limits the JVM takes the later, so {@code --heap} wins. */
  private String javaOptions() {
    String inherited = System.getenv().getOrDefault("JAVA_OPTS", "");
    return (heap == null ? inherited : inherited + " -Xmx" + heap).strip();
  }

  private int fail(int exitCode, String message) {
    err.println("error: " + message);
    return exitCode;
  }
}
