package dev.trefoil.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trefoil.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunReportTest {
  private static final String PIPELINE =
      """
      parameters: {divisor: 1}
      pipeline:
        type: chain
        transforms:
          - {type: Create, name: 'say "hi"\\', config: {elements: [1, 2, 3]}}
          - {type: Filter, config: {keep: 'element / ${divisor} > 1'}}
      """;

  @TempDir Path folder;

  @Test
  void theReportHasEachStepsCounts() throws IOException {
    Desk desk = new Desk(folder);
    assertThat(
            desk.trefoil("run", desk.write("p.yaml", PIPELINE), "--report", desk.path("new/r.json"))
                .code())
        .isZero();
    JsonNode report = new ObjectMapper().readTree(desk.read("new/r.json"));
    assertThat(report.get("succeeded").asBoolean()).isTrue();
    assertThat(report.at("/steps/0/step").asText()).isEqualTo("say \"hi\"\\");
    assertThat(report.at("/steps/1"))
        .hasToString(
            "{\"step\":\"Filter\",\"type\":\"Filter\",\"in\":3,\"accepted\":2,\"skipped\":1,\"rejected\":0,\"out\":2}");
  }

  @Test
  void theReportOfAFailureHasItsMessage() throws IOException {
    Desk desk = new Desk(folder);
    assertThat(
            desk.trefoil(
                    "run",
                    desk.write("p.yaml", PIPELINE),
                    "-Pdivisor=0",
                    "--report=" + desk.path("r.json"))
                .code())
        .isEqualTo(1);
    JsonNode report = new ObjectMapper().readTree(desk.read("r.json"));
    assertThat(report.get("succeeded").asBoolean()).isFalse();
    assertThat(report.get("error").asText()).contains("in Filter", "zero");
  }

  @Test
  void aReportThatCannotBeWrittenIsRefusedBeforeTheRun() throws IOException {
    Desk desk = new Desk(folder);
    String pipeline = desk.write("p.yaml", PIPELINE);
    assertThat(desk.trefoil("run", pipeline, "--report", pipeline))
        .isEqualTo(new Desk.Ending(2, "", "error: cannot write p.yaml: the command reads it\n"));
    assertThat(desk.trefoil("run", pipeline, "--report", desk.path("p.yaml/r.json")).err())
        .contains("p.yaml is not a folder");
    assertThat(desk.trefoil("run", pipeline, "--report", folder.toString()).err())
        .contains("it is a folder");
    assertThat(desk.read("p.yaml")).isEqualTo(PIPELINE);
  }

  @ParameterizedTest
  @CsvSource({
    "p.yaml -Pdivisor=x, 2, divisor",
    "p.yaml --nonsense=1, 2, there is no option",
    "p.yaml -Pdivisor, 2, KEY=VALUE",
    "gone.yaml, 2, gone.yaml",
    "corrupt.yaml, 1, in.csv.gz"
  })
  void noExitLeavesAnEarlierSuccess(String arguments, int code, String error) throws IOException {
    Desk desk = new Desk(folder);
    String report = "--report=" + desk.path("r.json");
    assertThat(desk.trefoil("run", desk.write("p.yaml", PIPELINE), report).code()).isZero();
    Files.write(
        folder.resolve("in.csv.gz"), new byte[] {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, 0, 7, 7});
    desk.write("corrupt.yaml", "pipeline: [{type: ReadFromCsv, config: {path: in.csv.gz}}]");

    String[] given = arguments.split(" ");
    given[0] = desk.path(given[0]);
    Desk.Ending ending =
        desk.trefoil(
            Stream.concat(Stream.of("run", report), Stream.of(given)).toArray(String[]::new));

    assertThat(ending.code()).as(ending.err()).isEqualTo(code);
    JsonNode written = new ObjectMapper().readTree(desk.read("r.json"));
    assertThat(written.get("succeeded").asBoolean()).isFalse();
    assertThat(written.get("error").asText()).contains(error);
  }

  @Test
  void anEarlierReportIsOverwrittenAtTheStartButNoOtherFile() throws IOException {
    Desk desk = new Desk(folder);
    desk.trefoil("run", desk.write("p.yaml", PIPELINE), "--report", desk.path("r.json"));

    ReportFile.invalidate(List.of("run", "p.yaml", "--report", desk.path("r.json")));
    ReportFile.invalidate(List.of("run", "--report", desk.path("p.yaml")));

    assertThat(desk.read("r.json")).contains("\"succeeded\": false", "has not finished");
    assertThat(desk.read("p.yaml")).isEqualTo(PIPELINE);
  }
}
