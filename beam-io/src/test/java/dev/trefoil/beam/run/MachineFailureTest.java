package dev.trefoil.beam.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.beam.steps.Bench;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.RunFailure;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On Linux, reading the start of a process's own memory is a real I/O error. */
@EnabledOnOs(OS.LINUX)
class MachineFailureTest {
  private static final String FAULTY = "/proc/self/mem";

  @TempDir Path folder;

  private RunReport run(String body, String functions, String path) throws IOException {
    return new Bench(folder)
        .run(
            """
            pipeline:
              transforms:
              - {type: Create, config: {elements: [{n: 1}]}}
              - type: Map
                input: Create
                config:
                  error_handling: {output: bad}
                  code: |
                    function byte load() { byte b; b <-- file("%s"); return b; }
                    function integer transform() { %s return SKIP; }
                    %s
              - {type: WriteToJson, input: Map.bad, config: {path: bad.json}}
            """
                .formatted(path, body, functions));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "load(); | ''",
        "try { load(); } catch (CTLException e) { } | ''",
        "byte b = load() : null; | ''",
        "load(); | function integer transformOnError(string m, string t) { return SKIP; }"
      })
  void nothingHandlesAnIoErrorThatWouldHandleAMissingFile(String body, String functions)
      throws IOException {
    assertThat(run(body, functions, FAULTY).failure().orElse(""))
        .contains(FAULTY, "Input/output error");
    assertThat(folder.resolve("bad.json")).doesNotExist();

    assertThat(run(body, functions, "absent").failure()).isEmpty();
  }

  @Test
  void anIoErrorUnderAReaderIsNoMistakeInThePipeline() {
    String yaml =
        """
        pipeline:
          type: chain
          transforms:
          - {type: ReadFromCsv, config: {path: %s}}
          - {type: WriteToCsv, config: {path: out.csv}}
        """;
    assertThatThrownBy(() -> new Bench(folder).run(yaml.formatted(FAULTY)))
        .isInstanceOf(RunFailure.class)
        .hasMessage("cannot read " + FAULTY + ": Input/output error");
  }
}
