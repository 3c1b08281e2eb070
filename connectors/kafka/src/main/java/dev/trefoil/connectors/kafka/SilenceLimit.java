package dev.trefoil.connectors.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * How long a client waits without progress. A broker that enforces a quota announces a pause and
 * then ignores the client, and may do so several times in a row.
 */
final class SilenceLimit {
  private final Duration timeout;
  private final Supplier<Map<MetricName, ? extends Metric>> metrics;
  private long longestPause;

  SilenceLimit(Duration timeout, Supplier<Map<MetricName, ? extends Metric>> metrics) {
    this.timeout = timeout;
    this.metrics = metrics;
  }

  /** How long one call may wait. */
  Duration duration() {
    return timeout.plusMillis(Math.max(recentPause(), longestPause));
  }

  /** Throws if the last progress, as a {@link System#nanoTime}, is too long ago. */
  void check(long progressAt) {
    if (recentPause() == 0
        && System.nanoTime() - progressAt > timeout.plusMillis(longestPause).toNanos()) {
      throw new TimeoutException("no progress");
    }
  }

  /** The longest pause that the broker has announced in about the last minute, in milliseconds. */
  private long recentPause() {
    long pause = 0;
    for (Metric metric : metrics.get().values()) {
      if (metric.metricName().name().endsWith("-throttle-time-max")
          && metric.metricValue() instanceof Number millis) {
        pause = Math.max(pause, millis.longValue());
      }
    }
    longestPause = Math.max(longestPause, pause);
    return pause;
  }
}
