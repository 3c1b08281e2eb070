package dev.trefoil.connectors.files.text;

import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.connectors.files.io.TextKeys;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import java.util.Optional;

/** Lines of text. */
public final class TextFileFormat implements FileFormat {

  @Override
  public String name() {
    return "text";
  }

  @Override
  public List<String> suffixes() {
    return List.of(".txt");
  }

  @Override
  public StepDeclaration<InputFormat> reader() {
    return new StepDeclaration<>(
        "ReadFromText",
        "Reads each line of text as a record with the field `line`.",
        List.of(TextKeys.ENCODING, TextKeys.MAX_RECORD_SIZE),
        step ->
            new TextInput(TextKeys.encoding(step.config()), TextKeys.maxRecordSize(step.config())));
  }

  @Override
  public InputFormat defaultInput() {
    return new TextInput(null, RecordSizeLimit.DEFAULT_RECORD_SIZE);
  }

  @Override
  public Optional<RecordType> fixedFields() {
    return Optional.of(new RecordType("Line", List.of(Field.of("line", Primitive.STRING))));
  }

  @Override
  public Optional<StepDeclaration<OutputFormat>> writer() {
    return Optional.of(TextWriterStep.DECLARATION);
  }

  @Override
  public boolean isGenericText() {
    return true;
  }
}
