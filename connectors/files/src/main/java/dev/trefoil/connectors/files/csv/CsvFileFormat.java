package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.StepDeclaration;
import java.util.List;
import java.util.Optional;

/** Rows of delimited cells. */
public final class CsvFileFormat implements FileFormat {

  @Override
  public String name() {
    return "CSV";
  }

  @Override
  public List<String> suffixes() {
    return List.of(".csv", ".tsv");
  }

  @Override
  public StepDeclaration<InputFormat> reader() {
    return CsvReaderStep.DECLARATION;
  }

  @Override
  public InputFormat defaultInput() {
    return new CsvInput(CsvOptions.DEFAULT);
  }

  @Override
  public Optional<StepDeclaration<OutputFormat>> writer() {
    return Optional.of(CsvWriterStep.DECLARATION);
  }

  @Override
  public boolean isGenericText() {
    return true;
  }
}
