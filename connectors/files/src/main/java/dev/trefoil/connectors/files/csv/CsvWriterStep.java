package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.output.TextWriterKeys;
import java.util.List;

/** The keys of {@code WriteToCsv}. */
final class CsvWriterStep {
  private static final Key DELIMITER =
      Key.optional(
          "delimiter", Shape.Simple.TEXT, "The character between cells; a comma by default.");
  private static final Key HEADER =
      Key.optional("header", Shape.Simple.FLAG, "With `false`, no row names the columns.");
  private static final Key FOR_SPREADSHEET =
      Key.optional(
          "for_spreadsheet",
          Shape.Simple.FLAG,
          "Adds a byte-order mark, and keeps text from becoming a formula.");
  private static final Key QUOTE_ALL =
      Key.optional(
          "quote_all", Shape.Simple.FLAG, "With `true`, every cell that is not null is quoted.");

  static final StepDeclaration<OutputFormat> DECLARATION =
      new StepDeclaration<>(
          "WriteToCsv",
          "Writes a CSV file.",
          List.of(
              DELIMITER,
              HEADER,
              QUOTE_ALL,
              TextWriterKeys.NULL_VALUE,
              FOR_SPREADSHEET,
              TextWriterKeys.ENCODING,
              TextWriterKeys.LINE_ENDING),
          CsvWriterStep::format);

  private CsvWriterStep() {}

  private static OutputFormat format(StepContext step) {
    Config config = step.config();
    return new CsvOutput(
        step.inputFields(),
        step.settings(),
        config.get(DELIMITER).map(ConfigValue::character).orElse(','),
        config.flag(HEADER, true),
        config.flag(FOR_SPREADSHEET, false),
        config.flag(QUOTE_ALL, false),
        TextWriterKeys.nullValue(config),
        TextWriterKeys.style(config));
  }
}
