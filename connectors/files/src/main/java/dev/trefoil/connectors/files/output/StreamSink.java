package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FinishTask;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.api.StagingArea;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.lang.source.Span;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Standard output, a pipe or a device, which is written to and not replaced. */
record StreamSink(OutputFormat format, FilePath path, Span span) implements Sink<StagedParts> {
  @Override
  public Class<StagedParts> receiptType() {
    return StagedParts.class;
  }

  @Override
  public void check(StagingArea staging) {
    // Opening a pipe would wait for its reader, and closing it would end the stream.
  }

  @Override
  public SinkWriter<StagedParts> open(Workspace workspace) {
    return new PartWriter(format, Compression.NONE, 1, stagingFolder(workspace));
  }

  @Override
  public RecordEncoder dryRunEncoder() {
    return format.encoder(OutputStream.nullOutputStream());
  }

  @Override
  public List<FinishTask> finish(List<StagedParts> receipts, Workspace workspace) {
    return List.of();
  }

  @Override
  public void send(List<StagedParts> receipts) throws IOException {
    List<OutputContent> content =
        List.of(new OutputContent(format, Compression.NONE, StagedParts.all(receipts)));
    if (path.isStandardStream()) {
      System.out.flush();
      OutputContent.write(content, new CountingStream(new FileOutputStream(FileDescriptor.out)));
      return;
    }
    try (OutputStream out =
        Files.newOutputStream(Path.of(path.resolved()), StandardOpenOption.APPEND)) {
      OutputContent.write(content, out);
    }
  }

  @Override
  public boolean isStream() {
    return true;
  }

  @Override
  public String toString() {
    return path.isStandardStream() ? "standard output" : path.written();
  }
}
