package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.files.archive.GzipFrame;
import dev.trefoil.connectors.files.archive.SegmentWriter;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a plain file, or one gzip member, from parts as they come, by copying them. */
final class PartJoiner {
  private final OutputFormat format;
  private final Compression compression;
  private final OutputStream out;
  private final GzipFrame gzip = new GzipFrame();
  private boolean first = true;

  PartJoiner(OutputFormat format, Compression compression, OutputStream out) throws IOException {
    this.format = format;
    this.compression = compression;
    this.out = out;
    if (compression == Compression.GZIP) {
      out.write(GzipFrame.header());
    }
    write(format.header());
  }

  void append(Part part) throws IOException {
    if (!first) {
      write(format.separator());
    }
    first = false;
    part.copyTo(out);
    gzip.add(part.segment());
  }

  void finish() throws IOException {
    write(format.footer());
    if (compression == Compression.GZIP) {
      out.write(gzip.trailer());
    }
  }

  private void write(byte[] bytes) throws IOException {
    if (bytes.length > 0) {
      SegmentWriter segment = new SegmentWriter(compression, new CountingStream(out));
      segment.write(bytes);
      gzip.add(segment.finish());
    }
  }
}
