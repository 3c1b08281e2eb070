package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.AssembledFormat;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.files.archive.Segment;
import dev.trefoil.connectors.files.archive.SegmentWriter;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one unit of work's share of an output. Its file is new, so a retry cannot mix with it. */
final class PartWriter implements SinkWriter<StagedParts> {
  /** How many parts a shard is made of, at the least, where there are records enough. */
  private static final int PARTS_PER_SHARD = 4;

  private final OutputFormat format;
  private final Compression compression;
  private final int shards;
  private final String file;
  private final List<Part> parts = new ArrayList<>();
  private @Nullable CountingStream stream;
  private @Nullable Open open;
  private long total;

  private static final class Open {
    final SegmentWriter out;
    final RecordEncoder encoder;
    final long offset;
    final long limit;
    long records;

    Open(SegmentWriter out, RecordEncoder encoder, long offset, long limit) {
      this.out = out;
      this.encoder = encoder;
      this.offset = offset;
      this.limit = limit;
    }
  }

  PartWriter(OutputFormat format, Compression compression, int shards, String folder) {
    this.format = format;
    // A format that joins its parts itself must be able to read them.
    this.compression = format instanceof AssembledFormat ? Compression.NONE : compression;
    this.shards = shards;
    this.file = Workspace.newFileIn(folder);
  }

  @Override
  public void write(CtlRecord record) throws IOException {
    Open part = open != null ? open : startPart();
    part.encoder.write(record);
    if (++part.records == part.limit) {
      endPart();
    }
  }

  /** Each part stands by itself, so parts can be joined, and cut into shards, in any way. */
  private Open startPart() throws IOException {
    if (stream == null) {
      stream = new CountingStream(FileSystem.of(file).create(file));
    }
    long offset = stream.count();
    SegmentWriter out = new SegmentWriter(compression, stream);

    open =
        new Open(
            out,
            format.encoder(out),
            offset,
            shards == 1 ? Long.MAX_VALUE : 1 + total / ((long) PARTS_PER_SHARD * shards));
    return open;
  }

  private void endPart() throws IOException {
    if (open != null && stream != null) {
      String summary = Base64.getEncoder().encodeToString(open.encoder.finish());
      Segment segment = open.out.finish();
      if (open.records > 0) {
        parts.add(
            new Part(
                file, open.offset, stream.count() - open.offset, open.records, segment, summary));
      }
      total += open.records;
      open = null;
    }
  }

  @Override
  public StagedParts finish() throws IOException {
    endPart();
    close();
    return new StagedParts(parts);
  }

  @Override
  public void close() throws IOException {
    if (stream != null) {
      stream.target().close();
    }
  }
}
