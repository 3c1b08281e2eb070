package dev.trefoil.pipeline.execution;

import dev.trefoil.pipeline.graph.StepCounters;
import dev.trefoil.pipeline.graph.StepPorts;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Shows the counts of one attempt at a unit as metrics, named {@code STEP.in} and so on. They are
 * for watching a job. The report does not use them, since an engine may count a lost attempt.
 */
final class UnitMetrics {
  private static final long INTERVAL_NANOS = Duration.ofSeconds(1).toNanos();

  private final List<StepPorts> steps;
  private final Task.Channels channels;
  private final Map<String, Long> published = new HashMap<>();
  private long lastPublished = System.nanoTime();

  UnitMetrics(List<StepPorts> steps, Task.Channels channels) {
    this.steps = steps;
    this.channels = channels;
  }

  boolean isDue() {
    return System.nanoTime() - lastPublished >= INTERVAL_NANOS;
  }

  /** Brings the metrics up to the attempt's counters so far. */
  void publish(List<StepCounters> counters) {
    lastPublished = System.nanoTime();
    for (StepPorts step : steps) {
      RunReport.Counts counts = CounterTotals.countsOf(step, counters);
      set(counts.step(), ".in", counts.in());
      set(counts.step(), ".skipped", counts.skipped());
      set(counts.step(), ".rejected", counts.rejected());
      set(counts.step(), ".out", counts.out());
    }
  }

  /** Takes back all that a failed attempt has counted. */
  void retract() {
    published.forEach((metric, value) -> channels.count(metric, -value));
    published.clear();
  }

  private void set(String step, String suffix, long value) {
    String metric = step.concat(suffix);
    long change = value - published.getOrDefault(metric, 0L);
    if (change != 0) {
      published.put(metric, value);
      channels.count(metric, change);
    }
  }
}
