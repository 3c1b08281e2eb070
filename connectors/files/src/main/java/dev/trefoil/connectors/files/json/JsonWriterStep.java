package dev.trefoil.connectors.files.json;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.output.TextWriterKeys;
import java.util.List;

/** The keys of {@code WriteToJson}. */
final class JsonWriterStep {
  private static final Key ARRAY =
      Key.optional(
          "array", Shape.Simple.FLAG, "With `true`, the objects are the items of one array.");

  static final StepDeclaration<OutputFormat> DECLARATION =
      new StepDeclaration<>(
          "WriteToJson",
          "Writes one JSON object a line.",
          List.of(ARRAY, TextWriterKeys.ENCODING, TextWriterKeys.LINE_ENDING),
          JsonWriterStep::format);

  private JsonWriterStep() {}

  private static OutputFormat format(StepContext step) {
    Config config = step.config();
    return new JsonOutput(
        step.inputFields(),
        step.settings(),
        config.flag(ARRAY, false),
        TextWriterKeys.style(config));
  }
}
