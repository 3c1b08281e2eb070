package dev.trefoil.benchmarks.comparison;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;

/** The timed runs of one tool on one job; there is at least one. */
public record TimedRuns(String tool, List<Measurement> runs) {
  public TimedRuns {
    runs = List.copyOf(runs);
  }

  public Duration median() {
    List<Duration> times = sortedTimes();
    return times.get((times.size() - 1) / 2).plus(times.get(times.size() / 2)).dividedBy(2);
  }

  public Duration fastest() {
    return sortedTimes().get(0);
  }

  public Duration slowest() {
    return sortedTimes().get(runs.size() - 1);
  }

  /** The highest peak of any run. */
  public OptionalLong peakBytes() {
    return runs.stream().flatMapToLong(run -> run.peakBytes().stream()).max();
  }

  private List<Duration> sortedTimes() {
    return runs.stream().map(Measurement::time).sorted().toList();
  }
}
