package dev.trefoil.beam.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.lang.api.CtlException;
import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.FunctionLibrary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.FileStagingOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrefoilPipelineTest {
  private final Pipeline pipeline = Pipeline.create();
  private Path folder;
  private Path file;

  @BeforeEach
  void writeThePipeline(@TempDir Path temp) throws IOException {
    folder = temp;
    Files.writeString(folder.resolve("in.csv"), "n\n2\n6\n3\n");
    file =
        Files.writeString(
            folder.resolve("pipeline.yaml"),
            """
        parameters: {by: null, name: out}
        pipeline:
          type: chain
          transforms:
            - {type: ReadFromCsv, config: {path: in.csv, schema: {n: integer}}}
            - {type: MapToFields, config: {fields: {n: "n / ${by}"}}}
            - {type: Sort, config: {by: n desc}}
            - {type: WriteToCsv, config: {path: "out/${name}.csv"}}
        """);
  }

  @Test
  void severalFilesRunInOnePipelineAndLeaveOnlyTheirOutputs() {
    pipeline.apply("Whole", TrefoilPipeline.of(file).withParameters(Map.of("by", "1")));
    pipeline.apply(
        "Halves", TrefoilPipeline.of(file).withParameters(Map.of("by", "2", "name", "halves")));
    pipeline.run().waitUntilFinish();

    assertThat(folder.resolve("out/out.csv")).hasContent("n\n6\n3\n2\n");
    assertThat(folder.resolve("out/halves.csv")).hasContent("n\n3\n1\n1\n");
    assertThat(folder.resolve("out").toFile().list()).hasSize(2);
  }

  @Test
  void theHostCanStillUseAnEmbeddedQueue() throws IOException {
    pipeline.apply(TrefoilPipeline.of(file).withParameters(Map.of("by", "1")));
    pipeline.run().waitUntilFinish();

    try (MessageQueue queue = Queues.open("spool", folder.toString())) {
      queue.push(List.of(new byte[] {'1'}));
      assertThat(queue.size()).isEqualTo(1);
    }
  }

  @Test
  void aBadRecordFailsTheJobAndWritesNothing() {
    pipeline.apply(TrefoilPipeline.of(file).withParameters(Map.of("by", "0")));

    assertThatThrownBy(() -> pipeline.run().waitUntilFinish())
        .hasMessageContainingAll("in.csv:2", "zero");
    assertThat(folder.resolve("out")).isEmptyDirectory();
  }

  @Test
  void mistakesAreThrownWhenItIsApplied() {
    assertThatThrownBy(() -> pipeline.apply(TrefoilPipeline.of(file)))
        .isInstanceOf(CtlException.class)
        .hasMessageContainingAll("pipeline.yaml:1", "the parameter 'by' has no value");
    assertThatThrownBy(() -> pipeline.apply(TrefoilPipeline.of(folder.resolve("none.yaml"))))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("none.yaml");
  }

  @Test
  void theFilesLibrariesAreStagedForTheWorkers() throws IOException {
    Path services = Files.createDirectories(folder.resolve("lib/META-INF/services"));
    Files.writeString(services.resolve(FunctionLibrary.class.getName()), Doubling.class.getName());
    Files.writeString(file, "libraries: [lib]\n" + Files.readString(file));

    pipeline.apply(TrefoilPipeline.of(file).withParameters(Map.of("by", "1")));

    assertThat(pipeline.getOptions().as(FileStagingOptions.class).getFilesToStage())
        .endsWith(folder.resolve("lib").toString())
        .hasSizeGreaterThan(1);
  }

  /** A user's library. */
  public static final class Doubling implements FunctionLibrary {
    @CtlFunction("Twice a number.")
    public static int twice(int number) {
      return 2 * number;
    }
  }
}
