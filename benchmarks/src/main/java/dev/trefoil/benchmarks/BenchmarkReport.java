package dev.trefoil.benchmarks;

import dev.trefoil.benchmarks.comparison.JobResult;
import dev.trefoil.benchmarks.comparison.TimedRuns;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The figures as a Markdown table, under the conditions that they were measured in. */
final class BenchmarkReport {
  private static final String ROW = "| %-10s | %-10s | %8s | %17s | %5s | %11s | %-17s |\n";
  private static final double BYTES_IN_MIB = 1 << 20;

  private BenchmarkReport() {}

  static String heading(String input, int runs, String javaOptions) {
    return input
        + "; timed runs of each: "
        + runs
        + ", after one warm-up\n"
        + String.format(
            Locale.ROOT,
            "%d cores, %s %s, Java %s\n",
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            Runtime.version())
        + (javaOptions.isEmpty() ? "" : "Trefoil's JAVA_OPTS: " + javaOptions + "\n")
        + "\n"
        + String.format(
            Locale.ROOT, ROW, "Job", "Tool", "Median", "Range", "Ratio", "Peak memory", "Output")
        + String.format(Locale.ROOT, ROW, "", "", "", "", "", "", "").replace(' ', '-');
  }

  static String rows(JobResult result) {
    return row(
            result.job(),
            result.subject(),
            ratio(result.subject(), result.peer()),
            result.checked())
        + row(result.job(), result.peer(), "", result.checked());
  }

  /** Each series after the first has its time as a multiple of the first one's. */
  static String rows(String job, List<TimedRuns> series, String checked) {
    TimedRuns first = series.get(0);
    StringBuilder rows = new StringBuilder(row(job, first, "", checked));
    series.stream()
        .skip(1)
        .forEach(each -> rows.append(row(job, each, ratio(each, first), checked)));
    return rows.toString();
  }

  private static String ratio(TimedRuns series, TimedRuns base) {
    return String.format(Locale.ROOT, "%.2f", seconds(series.median()) / seconds(base.median()));
  }

  private static String row(String job, TimedRuns series, String ratio, String checked) {
    return String.format(
        Locale.ROOT,
        ROW,
        job,
        series.tool(),
        String.format(Locale.ROOT, "%.2f s", seconds(series.median())),
        String.format(
            Locale.ROOT, "%.2f - %.2f s", seconds(series.fastest()), seconds(series.slowest())),
        ratio,
        series.peakBytes().isPresent()
            ? String.format(Locale.ROOT, "%,.0f MiB", series.peakBytes().getAsLong() / BYTES_IN_MIB)
            : "unknown",
        checked);
  }

  private static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }
}
