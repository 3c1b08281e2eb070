package dev.trefoil.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.job.Job;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.execution.SplitTasks;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.steps.sources.ReadSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plans large inputs, and counts what that takes. */
class SourceScaleTest {
  private static final long LEAST_SPLIT = 8 << 20;

  @TempDir Path folder;

  private Plan plan(int files) throws IOException {
    Path pipeline =
        Files.writeString(
            folder.resolve("pipeline.yaml"),
            """
        pipeline:
          type: chain
          transforms:
            - type: ReadFromCsv
              config: {path: "generated://%s/*", schema: {item: string, left: long}}
            - type: WriteToCsv
              config: {path: out.csv}
        """
                .formatted(String.valueOf(files)));
    GeneratedFiles.OPENED.clear();
    try (Job job = new Job(folder.toString(), SizeLimits.standard())) {
      return job.check(
              new LoadRequest(
                  new SourceFile("pipeline.yaml", Files.readString(pipeline)),
                  folder.toString(),
                  Map.of(),
                  List.of()))
          .value()
          .orElseThrow()
          .plan();
    }
  }

  private static List<SplitTasks.Batch> units(Plan plan) {
    return SplitTasks.ListUnits.of(plan.splits().values().iterator().next(), false, LEAST_SPLIT)
        .batches();
  }

  @Test
  void theSubmitterOpensAFewOfAHundredThousandFilesAndAWorkerTheRest() throws IOException {
    Plan plan = plan(100_000);
    List<SplitTasks.Batch> units = units(plan);

    assertThat(Set.copyOf(GeneratedFiles.OPENED)).hasSize(32);
    assertThat(units).hasSizeBetween(1000, 20_000);
    assertThat(units.stream().mapToInt(unit -> unit.splits().size()).sum()).isEqualTo(100_000);

    GeneratedFiles.OPENED.clear();
    ReadSource read = (ReadSource) plan.graph().vertex(0).operation();
    List<Split> last = units.get(units.size() - 1).splits();
    long records = 0;
    try (RecordReader reader = read.source().open(last.get(last.size() - 1), read.request())) {
      while (reader.next()) {
        records += reader.problem() == null ? 1 : 0;
      }
    }
    assertThat(records).isEqualTo(GeneratedFiles.FILE_SIZE / 10 - 1);
    assertThat(GeneratedFiles.OPENED).containsOnly("generated://99999.csv");
  }

  @Test
  void twiceTheInputMakesLargerUnitsAndNotMore() throws IOException {
    assertThat(units(plan(200_000))).hasSizeBetween(1000, 20_000);
  }
}
