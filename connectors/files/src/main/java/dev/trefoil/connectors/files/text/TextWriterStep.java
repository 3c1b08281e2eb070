package dev.trefoil.connectors.files.text;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.output.TextWriterKeys;
import java.util.List;

/** The keys of {@code WriteToText}. */
final class TextWriterStep {

  static final StepDeclaration<OutputFormat> DECLARATION =
      new StepDeclaration<>(
          "WriteToText",
          "Writes records of one field as lines of text.",
          List.of(TextWriterKeys.NULL_VALUE, TextWriterKeys.ENCODING, TextWriterKeys.LINE_ENDING),
          TextWriterStep::format);

  private TextWriterStep() {}

  private static OutputFormat format(StepContext step) {
    Config config = step.config();
    return new TextOutput(
        step.inputFields(),
        step.settings(),
        TextWriterKeys.nullValue(config),
        TextWriterKeys.style(config));
  }
}
