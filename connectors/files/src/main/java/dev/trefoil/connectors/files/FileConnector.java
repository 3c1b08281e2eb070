package dev.trefoil.connectors.files;

import dev.trefoil.connectors.api.Connector;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.output.FileWriterStep;
import dev.trefoil.connectors.files.source.FileFormats;
import dev.trefoil.connectors.files.source.FileReaderStep;
import java.util.List;

/** The steps of every {@link FileFormat} on the class path. */
public final class FileConnector implements Connector {
  @Override
  public List<StepDeclaration<Source>> sources() {
    return FileFormats.all().stream().map(FileReaderStep::of).toList();
  }

  @Override
  public List<StepDeclaration<Sink<?>>> sinks() {
    return FileFormats.all().stream()
        .flatMap(format -> format.writer().stream())
        .map(FileWriterStep::of)
        .toList();
  }
}
