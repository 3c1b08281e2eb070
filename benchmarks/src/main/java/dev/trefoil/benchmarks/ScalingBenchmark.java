package dev.trefoil.benchmarks;

import dev.trefoil.benchmarks.comparison.AlternatingRuns;
import dev.trefoil.benchmarks.comparison.AlternatingRuns.Contender;
import dev.trefoil.benchmarks.comparison.BenchmarkFailure;
import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import dev.trefoil.benchmarks.comparison.OutputChecks;
import dev.trefoil.benchmarks.comparison.TimedRuns;
import dev.trefoil.benchmarks.data.DataFolder;
import dev.trefoil.benchmarks.tools.TrefoilLauncher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Times awkward inputs at a quarter, a half and the whole of their size. Time that grows in step
 * with the size gives ratios of at most 2 and 4.
 *
 * @param folder holds a pipeline for each shape
 */
record ScalingBenchmark(
    TrefoilLauncher trefoil, Path folder, DataFolder data, AlternatingRuns rounds) {
  private static final int ROWS_IN_SMALL_FILE = 10;
  private static final int WIDE_ROWS = 10_000;

  /** A kind of input, with its size beside the default number of rows. */
  enum InputShape {
    FILES(10_000),
    COLUMNS(2_000),
    REJECTED(1_000_000);

    private final long size;

    InputShape(long size) {
      this.size = size;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Input(Path path, long records) {}

  /** The rows of the report, for a shape at a multiple of its usual size. */
  String measure(InputShape shape, double scale)
      throws IOException, BenchmarkFailure, InterruptedException {
    BenchmarkJob job = new BenchmarkJob(folder, shape.label());
    long quarter = Math.max(1, Math.round(shape.size * scale / 4));
    List<Input> inputs = new ArrayList<>();
    List<Contender> contenders = new ArrayList<>();
    for (long size : List.of(quarter, 2 * quarter, 4 * quarter)) {
      Input input = input(shape, size);
      inputs.add(input);
      contenders.add(
          new Contender(
              String.format(Locale.ROOT, "%,d", size),
              output -> trefoil.prepare(job, Map.of("input", input.path()), output)));
    }
    List<TimedRuns> series =
        rounds.run(
            job.name(),
            contenders,
            runFiles -> {
              for (int i = 0; i < runFiles.size(); i++) {
                OutputChecks.requireLineCount(
                    runFiles.get(i).output(), inputs.get(i).records() + 1);
              }
            });
    return BenchmarkReport.rows(job.name(), series, "every record");
  }

  private Input input(InputShape shape, long size) throws IOException {
    return switch (shape) {
      case FILES -> new Input(data.smallFiles(size, ROWS_IN_SMALL_FILE), size * ROWS_IN_SMALL_FILE);
      case COLUMNS -> new Input(data.wide(size, WIDE_ROWS), WIDE_ROWS);
      case REJECTED -> new Input(data.orders(size), size);
    };
  }
}
