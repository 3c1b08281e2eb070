package dev.trefoil.benchmarks;

import dev.trefoil.benchmarks.comparison.AlternatingRuns;
import dev.trefoil.benchmarks.comparison.AlternatingRuns.Contender;
import dev.trefoil.benchmarks.comparison.BenchmarkFailure;
import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import dev.trefoil.benchmarks.comparison.JobResult;
import dev.trefoil.benchmarks.comparison.OutputChecks;
import dev.trefoil.benchmarks.comparison.TimedRuns;
import dev.trefoil.benchmarks.data.DataFolder;
import dev.trefoil.benchmarks.tools.DuckDb;
import dev.trefoil.benchmarks.tools.PlainBeam;
import dev.trefoil.benchmarks.tools.TrefoilLauncher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Measures start-up time, on inputs too small to matter. */
record StartUpBenchmark(
    TrefoilLauncher trefoil, PlainBeam beam, DataFolder data, AlternatingRuns rounds) {
  static final int ROWS = 1000;

  /** The rows of the report: the job beside an empty pipeline, and two commands beside DuckDB. */
  String measure(BenchmarkJob job) throws IOException, BenchmarkFailure, InterruptedException {
    Map<String, Path> inputs = data.inputs(job, ROWS);
    ProcessBuilder empty = beam.emptyPipeline();
    List<TimedRuns> series =
        rounds.run(
            "start-up",
            List.of(
                new Contender("run", output -> trefoil.prepare(job, inputs, output)),
                new Contender("empty Beam", output -> new ProcessBuilder(empty.command())),
                new Contender("DuckDB", output -> new DuckDb().prepare(job, inputs, output)),
                new Contender("check", output -> trefoil.onPipeline("check", job, inputs, output)),
                new Contender(
                    "eval", output -> trefoil.command(List.of("eval", "upperCase('a') + 6 * 7")))),
            runFiles -> {
              OutputChecks.requireEqual(runFiles.get(0).output(), runFiles.get(2).output());
              OutputChecks.requireLine(runFiles.get(1).log(), "ran");
              OutputChecks.requireLine(runFiles.get(4).log(), "A42");
            });
    return BenchmarkReport.rows(new JobResult("start-up", series.get(0), series.get(1), "checked"))
        + BenchmarkReport.rows("start-up", series.subList(2, series.size()), "checked");
  }
}
