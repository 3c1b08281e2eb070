package dev.trefoil.beam.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.beam.job.Job;
import dev.trefoil.beam.steps.Bench;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A step that keeps state gets a stage of its own, and nothing but the speed shows it. */
class OrderedStageTest {
  private static final int ROWS = 2000;
  private static final SizeLimits SPLIT = new SizeLimits(1024, 700, 0, 0);
  private static final SizeLimits TWO_CORES = new SizeLimits(1024, 700, 0, 0, 128, 2);

  @TempDir Path folder;

  private static String numbering(int failAt) {
    return """
        pipeline:
          - {type: ReadFromCsv, name: Read, config: {path: in.csv, schema: {id: integer}}}
          - {type: Filter, name: Before, input: Read, config: {keep: 'id %% 7 != 0'}}
          - type: Map
            input: Before
            config:
              output: {id: integer}
              code: |
                integer sum = 0;
                function integer transform() {
                  if ($in.0.id == %d) { raiseError("stop"); }
                  sum = (sum * 31 + $in.0.id) %% 10007;
                  $out.0.id = sum;
                  return ALL;
                }
          - {type: WriteToCsv, name: Write, input: Map, config: {path: out.csv}}
        """
        .formatted(failAt);
  }

  private void writeRows(int bad) throws IOException {
    Files.write(
        folder.resolve("in.csv"),
        Stream.concat(
                Stream.of("id"),
                IntStream.rangeClosed(1, ROWS).mapToObj(id -> id == bad ? "x" : "" + id))
            .toList());
  }

  private List<String> stages(String yaml, SizeLimits sizes) throws IOException {
    try (Job job = new Job(folder.toString(), sizes)) {
      return TranslatedRun.plan(job, folder, yaml).stages().stream()
          .map(
              stage ->
                  stage.vertices().map(vertex -> vertex.step().name()).distinct().toList()
                      + (stage.serial().isPresent() ? " in order" : ""))
          .toList();
    }
  }

  @Test
  void readingStaysParallelWhereThatPays() throws IOException {
    writeRows(0);

    assertThat(stages(numbering(0), SPLIT))
        .containsExactly("[Read, Before]", "[Map, Write] in order");
    for (SizeLimits sizes : List.of(TWO_CORES, SizeLimits.standard().onCluster())) {
      assertThat(stages(numbering(0), sizes))
          .containsExactly("[Read, Before, Map, Write] in order");
    }
  }

  @Test
  void aShuffleBeforeTheStepStaysParallelToo() throws IOException {
    writeRows(0);
    String sorted =
        numbering(0)
            .replace("type: Filter,", "type: Sort,")
            .replace("keep: 'id % 7 != 0'", "by: id desc");
    Bench whole = new Bench(folder);
    whole.succeed(sorted);
    List<String> rows = whole.rows("out.csv");

    new Bench(folder, SPLIT).succeed(sorted);

    assertThat(stages(sorted, SPLIT))
        .containsExactly("[Read]", "[Before]", "[Map, Write] in order");
    assertThat(whole.rows("out.csv")).hasSize(ROWS).isEqualTo(rows);
  }

  @Test
  void branchesThatMeetAgainStayInOneStage() throws IOException {
    writeRows(0);
    String rejoined =
        numbering(0)
            + "  - {type: Flatten, input: [Map, Read]}\n"
            + "  - {type: WriteToCsv, name: Both, input: Flatten, config: {path: both.csv}}\n";

    assertThat(stages(rejoined, SPLIT)).hasSize(1);
  }

  @Test
  void theOutputAndTheCountsAreThoseOfOneUnit() throws IOException {
    writeRows(0);
    Bench whole = new Bench(folder);
    RunReport expected = whole.succeed(numbering(0));
    List<String> rows = whole.rows("out.csv");
    Files.delete(folder.resolve("out.csv"));

    assertThat(new Bench(folder, SPLIT).succeed(numbering(0))).isEqualTo(expected);
    assertThat(whole.rows("out.csv")).hasSize(ROWS - ROWS / 7).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource({
    "1500, 10, 11",
    "10, 1500, 11",
    "1003, 1002, 1003",
    "1002, 1003, 1003",
    "0, 1999, 2000"
  })
  void theFailureIsTheFirstInInputOrder(int badRow, int failAt, int line) throws IOException {
    writeRows(badRow);
    String yaml = numbering(failAt);
    String expected = new Bench(folder).run(yaml).failure().orElseThrow();

    assertThat(expected).startsWith("in.csv:" + line + ":");
    assertThat(new Bench(folder, SPLIT).run(yaml).failure()).contains(expected);
    try (Job job = new Job(folder.toString(), SPLIT)) {
      Plan plan = TranslatedRun.plan(job, folder, yaml);
      assertThatThrownBy(() -> TranslatedRun.asOnEngine(plan, folder, UnaryOperator.identity()))
          .hasMessageContaining(expected);
    }
    assertThat(folder.resolve("out.csv")).doesNotExist();
  }
}
