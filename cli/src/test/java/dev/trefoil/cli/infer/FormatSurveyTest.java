package dev.trefoil.cli.infer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.csv.CsvInput;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.connectors.files.io.MemoryFile;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormatSurveyTest {
  /** A format that {@code infer} knows nothing about. */
  private static final class Table implements FileFormat {
    @Override
    public String name() {
      return "table";
    }

    @Override
    public List<String> suffixes() {
      return List.of(".table");
    }

    @Override
    public StepDeclaration<InputFormat> reader() {
      return new StepDeclaration<>(
          "ReadFromTable", "Reads tables.", List.of(), step -> defaultInput());
    }

    @Override
    public InputFormat defaultInput() {
      return new CsvInput(CsvOptions.DEFAULT.withDelimiter('~'));
    }
  }

  @Test
  void typesTheFieldsOfAnyFormatAndCountsItsBadRecords() throws IOException {
    ByteSource file =
        new MemoryFile("item~count\nnut~4\nbolt~5\nscrew~6~7\n".getBytes(UTF_8), "stock.table");
    assertThat(
            PipelineText.of(
                "stock.table", FormatSurvey.of(new Table(), List.of(file), new SurveyProgress())))
        .contains(
            "item: string",
            "count: integer",
            "- type: ReadFromTable",
            "        schema: Row\n",
            "stock.table:4",
            "error_handling");
  }
}
