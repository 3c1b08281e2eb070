package dev.trefoil.connectors.files.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.connectors.files.io.TextKeys;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** JSON objects, one a line or in an array. */
public final class JsonFileFormat implements FileFormat {
  private static final Pattern START = Pattern.compile("\\uFEFF?\\s*(\\{\\s*[\"}]|\\[\\s*[{\\]])");

  @Override
  public String name() {
    return "JSON";
  }

  @Override
  public List<String> suffixes() {
    return List.of(".jsonl", ".json", ".ndjson");
  }

  @Override
  public StepDeclaration<InputFormat> reader() {
    return new StepDeclaration<>(
        "ReadFromJson",
        "Reads JSON Lines, or one array of objects.",
        List.of(TextKeys.ENCODING, TextKeys.MAX_RECORD_SIZE),
        step ->
            new JsonInput(TextKeys.encoding(step.config()), TextKeys.maxRecordSize(step.config())));
  }

  @Override
  public InputFormat defaultInput() {
    return new JsonInput(RecordSizeLimit.DEFAULT_RECORD_SIZE);
  }

  @Override
  public boolean recognizes(byte[] head) {
    return START.matcher(new String(head, UTF_8)).lookingAt();
  }

  @Override
  public Optional<StepDeclaration<OutputFormat>> writer() {
    return Optional.of(JsonWriterStep.DECLARATION);
  }

  @Override
  public boolean isGenericText() {
    return true;
  }
}
