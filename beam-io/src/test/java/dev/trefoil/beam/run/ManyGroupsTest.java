package dev.trefoil.beam.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.job.Job;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Groups that the units of two sources share, with keys that are equal but look different. */
class ManyGroupsTest {
  private static final int ROWS = 6000;
  private static final String PIPELINE =
      """
      pipeline:
        - {type: ReadFromCsv, name: A, config: {path: a.csv, schema: {id: integer, k: decimal}}}
        - {type: ReadFromCsv, name: B, config: {path: b.csv, schema: {id: integer, k: decimal}}}
        - {type: Flatten, input: [A, B]}
        - {type: Distinct, input: Flatten, config: {key: k}}
        - {type: Combine, input: Flatten, config: {group_by: k, combine: {least: {value: k, fn: min}, id: sum}}}
        - {type: WriteToCsv, name: First, input: Distinct, config: {path: first.csv}}
        - {type: WriteToCsv, name: Sums, input: Combine, config: {path: sums.csv}}
      """;

  @TempDir Path folder;

  private record Row(int id, BigDecimal k) {
    String line() {
      return id + "," + k;
    }
  }

  @ParameterizedTest
  @CsvSource({"8192, 0", "8192, 100000000", "1000000, 100000000"})
  void theFirstOfEachKeyCountsHoweverTheWorkIsDivided(long split, long memory) throws IOException {
    Random random = new Random(2);
    List<Row> rows =
        IntStream.range(0, ROWS)
            .mapToObj(
                id ->
                    new Row(
                        id, BigDecimal.valueOf(random.nextInt(1500)).setScale(random.nextInt(4))))
            .toList();
    write("a.csv", rows.subList(0, ROWS / 2));
    write("b.csv", rows.subList(ROWS / 2, ROWS));
    Map<BigDecimal, List<Row>> groups =
        rows.stream().collect(Collectors.groupingBy(Row::k, TreeMap::new, Collectors.toList()));

    RunReport report;
    try (Job job = new Job(folder.toString(), new SizeLimits(split, 1 << 20, 0, memory))) {
      report =
          job.run(TranslatedRun.plan(job, folder, PIPELINE), new Runner(List.of()), new Progress());
    }

    assertThat(report.failure()).isEmpty();
    assertThat(read("first.csv"))
        .isEqualTo(groups.values().stream().map(group -> group.get(0).line()).toList());
    assertThat(read("sums.csv"))
        .isEqualTo(groups.values().stream().map(ManyGroupsTest::totalsOf).toList());
    assertThat(report.steps())
        .contains(
            new RunReport.Counts(
                "Distinct", "Distinct", ROWS, ROWS - groups.size(), 0, groups.size()));
  }

  private static String totalsOf(List<Row> group) {
    BigDecimal first = group.get(0).k();
    return first + "," + first + "," + group.stream().mapToLong(Row::id).sum();
  }

  private void write(String file, List<Row> rows) throws IOException {
    Files.write(
        folder.resolve(file),
        Stream.concat(Stream.of("id,k"), rows.stream().map(Row::line)).toList());
  }

  private List<String> read(String file) throws IOException {
    return Files.readString(folder.resolve(file)).lines().skip(1).toList();
  }
}
