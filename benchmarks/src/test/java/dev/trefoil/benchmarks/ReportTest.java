package dev.trefoil.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.benchmarks.comparison.JobResult;
import dev.trefoil.benchmarks.comparison.Measurement;
import dev.trefoil.benchmarks.comparison.TimedRuns;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static Measurement run(long millis, long mebibytes) {
    return new Measurement(Duration.ofMillis(millis), OptionalLong.of(mebibytes << 20));
  }

  @Test
  void givesMedianRangeRatioAndHighestPeak() {
    TimedRuns odd = new TimedRuns("A", List.of(run(9000, 100), run(3000, 1500), run(4500, 200)));
    TimedRuns even =
        new TimedRuns("B", List.of(run(8000, 1), run(2500, 4), run(1000, 2), run(3500, 3)));

    assertThat(
            BenchmarkReport.rows(new JobResult("job", odd, even, "equal, known hash"))
                .replaceAll(" +", " "))
        .isEqualTo(
            """
            | job | A | 4.50 s | 3.00 - 9.00 s | 1.50 | 1,500 MiB | equal, known hash |
            | job | B | 3.00 s | 1.00 - 8.00 s | | 4 MiB | equal, known hash |
            """);
  }

  @Test
  void claimsNoMemoryThatItDoesNotKnow() {
    TimedRuns series =
        new TimedRuns("A", List.of(new Measurement(Duration.ofSeconds(1), OptionalLong.empty())));

    assertThat(BenchmarkReport.rows(new JobResult("job", series, series, "equal")))
        .contains("unknown");
  }

  @Test
  void holdsLaterSeriesAgainstTheFirst() {
    List<TimedRuns> sizes =
        List.of(
            new TimedRuns("1", List.of(run(2000, 1))), new TimedRuns("2", List.of(run(3000, 1))));

    assertThat(BenchmarkReport.rows("job", sizes, "").replaceAll(" +", " ").lines())
        .containsExactly(
            "| job | 1 | 2.00 s | 2.00 - 2.00 s | | 1 MiB | |",
            "| job | 2 | 3.00 s | 3.00 - 3.00 s | 1.50 | 1 MiB | |");
  }
}
