package dev.trefoil.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.cli.Desk;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParametersTest {
  private static final String STEPS =
      """
      pipeline:
        type: chain
        transforms:
          - {type: Create, config: {elements: [1]}}
          - {type: MapToFields, config: {fields: {text: '"${file}"', raw: 'getRawParamValue("file")'}}}
          - {type: WriteToCsv, config: {path: "${file}"}}
      """;

  @TempDir Path folder;

  @Test
  void aDefaultUsesOthersInAnyOrder() throws IOException {
    Desk desk = new Desk(folder);
    String pipeline =
        desk.write(
            "p.yaml",
            "parameters: {file: '${root}/n.csv', root: 'out/${env}', env: dev}\n" + STEPS);

    assertThat(desk.trefoil("run", pipeline, "-Penv=live").code()).isZero();
    assertThat(desk.read("out/live/n.csv")).isEqualTo("text,raw\nout/live/n.csv,${root}/n.csv\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{file: '${evn}.csv', env: dev} | no parameter 'evn', which the default of 'file' needs",
        "{file: '${a}', a: '${b}', b: 'x${a}'} | the default of 'a' refers to itself",
        "{file: '${file}'} | the default of 'file' refers to itself",
        "{file: '${env}.csv', env: null} | the parameter 'env' has no value"
      })
  void aDefaultThatCannotBeFilledInIsOneMistake(String parameters, String message)
      throws IOException {
    Desk desk = new Desk(folder);
    Desk.Ending ending =
        desk.trefoil("run", desk.write("p.yaml", "parameters: " + parameters + "\n" + STEPS));

    assertThat(ending.code()).isEqualTo(2);
    assertThat(ending.err()).contains(message).containsOnlyOnce("error:");
    assertThat(desk.names()).containsExactly("p.yaml");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "day > 3 | day",
        "1 + week > 3 | week",
        "\"a\" == hour | hour",
        "default > 3 | default"
      })
  void theHintForAKeywordNamesThatField(String keep, String field) throws IOException {
    Desk desk = new Desk(folder);
    String pipeline =
        "pipeline: {type: chain, transforms: [{type: Create, config: {elements: [{%s: 1}]}}, {type: Filter, config: {keep: '%s'}}]}";

    assertThat(desk.trefoil("check", desk.write("p.yaml", pipeline.formatted(field, keep))).err())
        .contains("$in.0." + field);
  }
}
