package dev.trefoil.beam.steps;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.trefoil.beam.job.Job;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.dryrun.Preview;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.LossWarning;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Losses in a pipeline: their counts, their first records, and the option {@code on_loss}. */
class OnLossTest {
  private static final String PIPELINE =
      """
      pipeline:
        transforms:
          - {type: ReadFromCsv, name: Read, config: {path: in.csv, schema: {n: integer, price: decimal}}}
          - type: Map
            input: Read
            config:
              output: {n: integer, price: "decimal(12,2)"}
              error_handling: {output: bad}
              code: |
                integer once = 2147483647 + 1;
                function integer transform() {
                  $out.0.* = $in.0.*;
                  $out.0.n = $in.0.n * 10000000;
                  return ALL;
                }
          - {type: WriteToCsv, name: Good, input: Map, config: {path: out.csv}}
          - {type: WriteToCsv, name: Bad, input: Map.bad, config: {path: bad.csv}}
      """;

  @TempDir Path folder;
  private Bench bench;

  /** From 215 on, n overflows; every hundredth price has a third decimal. */
  @BeforeEach
  void writeInput() throws IOException {
    bench = new Bench(folder);
    bench.with(
        "in.csv",
        IntStream.rangeClosed(1, 600)
            .mapToObj(n -> n + (n % 100 == 0 ? ",2.999\n" : ",1.500\n"))
            .collect(joining("", "n,price\n", "")));
  }

  @Test
  void eachPlaceWarnsOnceHoweverTheWorkIsDivided() throws IOException {
    List<LossWarning> warnings = bench.succeed(PIPELINE).warnings();

    assertThat(warnings)
        .extracting(LossWarning::place, LossWarning::location, LossWarning::count)
        .containsExactly(
            tuple("pipeline.yaml:10:26", null, 1L),
            tuple("pipeline.yaml:12:13", "in.csv:101", 6L),
            tuple("pipeline.yaml:13:24", "in.csv:216", 386L));
    assertThat(bench.rows("out.csv")).hasSize(600).contains("1000000000,2.99");
    assertThat(new Bench(folder, new SizeLimits(512, 1024, 64, 0)).succeed(PIPELINE).warnings())
        .isEqualTo(warnings);
  }

  @Test
  void ignoreIsSilent() throws IOException {
    assertThat(bench.succeed("options: {on_loss: ignore}\n" + PIPELINE).warnings()).isEmpty();
    assertThat(bench.rows("out.csv")).hasSize(600).contains("1000000000,2.99");
  }

  @Test
  void rejectMakesBadRecords() throws IOException {
    RunReport report =
        bench.succeed("options: {on_loss: reject}\n" + PIPELINE.replace(" + 1;", ";"));

    assertThat(report.warnings()).isEmpty();
    assertThat(bench.rows("out.csv")).hasSize(212);
    assertThat(bench.rows("bad.csv"))
        .hasSize(388)
        .first()
        .asString()
        .contains("2.999 is cut to 2.99", "in.csv:101");
  }

  @Test
  void aPreviewWarnsOfWhatItHasRead() throws IOException {
    try (Job job = new Job(folder.toString(), SizeLimits.standard())) {
      LoadRequest request =
          new LoadRequest(
              new SourceFile("p.yaml", PIPELINE), folder.toString(), Map.of(), List.of());
      Preview preview = job.preview(request, new Preview.Wanted(250, 1, List.of())).value().get();

      assertThat(preview.warnings()).extracting(LossWarning::count).containsExactly(1L, 2L, 36L);
    }
  }

  @Test
  void checksAndEvaluatedTextsArePlacesToo() throws IOException {
    RunReport report =
        bench.succeed(
            """
            pipeline:
              type: chain
              transforms:
                - type: ReadFromCsv
                  config: {path: in.csv, schema: {n: {type: integer, check: value * 3600000 != 0}}}
                - {type: MapToFields, config: {fields: {x: 'evalExpression("3590000 * " + n)'}}}
                - {type: WriteToCsv, config: {path: out.csv}}
            """);

    assertThat(report.warnings())
        .extracting(LossWarning::location, LossWarning::count)
        .containsExactly(tuple("in.csv:598", 4L), tuple("in.csv:600", 2L));
  }

  @Test
  void aMeanDoesNotOverflowAndASumSaysThatItHas() throws IOException {
    String yaml =
        Bench.chain(
            "[{x: 1.0e308}, {x: 1.0e308}], schema: {x: number}",
            "- {type: Combine, config: {combine: {m: {value: x, fn: mean}, x: sum}}}");

    assertThat(bench.succeed(yaml).warnings())
        .extracting(LossWarning::message)
        .containsExactly("number overflow: the sum gives Infinity");
    assertThat(bench.rows("out.csv").get(0).split(","))
        .extracting(Double::valueOf)
        .containsExactly(1e308, Double.POSITIVE_INFINITY);
    assertThat(bench.run("options: {on_loss: reject}\n" + yaml).failure().get())
        .contains("number overflow");
  }
}
