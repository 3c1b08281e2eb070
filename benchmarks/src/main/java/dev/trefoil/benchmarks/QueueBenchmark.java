package dev.trefoil.benchmarks;

import dev.trefoil.benchmarks.comparison.AlternatingRuns;
import dev.trefoil.benchmarks.comparison.BenchmarkFailure;
import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import dev.trefoil.benchmarks.comparison.JobResult;
import dev.trefoil.benchmarks.comparison.OutputChecks;
import dev.trefoil.benchmarks.comparison.TimedRuns;
import dev.trefoil.benchmarks.tools.TrefoilLauncher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Sends rows through the embedded queue, with one pipeline that pushes and one that pulls. Its peer
 * is the same pair with a JSON Lines file in the queue's place. Both must give back their input.
 *
 * @param pipelines the folder of the four pipelines
 */
record QueueBenchmark(TrefoilLauncher trefoil, Path pipelines, AlternatingRuns rounds) {
  String measure(Path input, long rows) throws BenchmarkFailure, IOException, InterruptedException {
    List<AlternatingRuns.Contender> contenders = new ArrayList<>();
    for (String medium : List.of("queue", "file")) {
      contenders.add(
          new AlternatingRuns.Contender(
              "to-" + medium, output -> run("to-" + medium, input, output.resolveSibling(medium))));
      contenders.add(
          new AlternatingRuns.Contender(
              "from-" + medium,
              output -> run("from-" + medium, output.resolveSibling(medium), output)));
    }
    List<TimedRuns> series =
        rounds.run(
            "queue",
            contenders,
            runFiles -> {
              OutputChecks.requireEqual(input, runFiles.get(1).output());
              OutputChecks.requireEqual(input, runFiles.get(3).output());
            });
    return BenchmarkReport.rows(new JobResult("push", series.get(0), series.get(2), "equal"))
        + BenchmarkReport.rows(new JobResult("pull", series.get(1), series.get(3), "equal"))
        + String.format(
            Locale.ROOT,
            "\nMessages a second, start-up included: %,.0f pushed, %,.0f pulled\n",
            rate(rows, series.get(0)),
            rate(rows, series.get(1)));
  }

  private ProcessBuilder run(String pipeline, Path input, Path output) {
    return trefoil.prepare(new BenchmarkJob(pipelines, pipeline), Map.of("input", input), output);
  }

  private static double rate(long rows, TimedRuns series) {
    return rows * 1e9 / series.median().toNanos();
  }
}
