package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.AssembledFormat;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.files.archive.Compression;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A whole output, or one shard of it: its parts in order, between its format's header and footer.
 */
record OutputContent(OutputFormat format, Compression compression, List<Part> parts)
    implements Serializable {
  /** Writes one file, of one writer or of all that have a section in it. */
  static void write(List<OutputContent> contents, OutputStream out) throws IOException {
    OutputContent first = contents.get(0);
    if (!(first.format instanceof AssembledFormat assembled)) {
      first.writeTo(out);
      return;
    }
    List<AssembledFormat.Section> sections =
        contents.stream()
            .map(
                each ->
                    new AssembledFormat.Section(
                        (AssembledFormat) each.format, List.copyOf(each.parts)))
            .toList();
    if (first.compression == Compression.NONE) {
      assembled.assemble(sections, out);
      return;
    }
    try (OutputStream compressed = first.compression.compress(new CountingStream(out))) {
      assembled.assemble(sections, compressed);
    }
  }

  /** Writes a file whose parts stand end to end. */
  void writeTo(OutputStream out) throws IOException {
    if (!compression.joinsSegments()) {
      Members.write(this, out);
      return;
    }
    PartJoiner joiner = new PartJoiner(format, compression, out);
    for (Part part : parts) {
      joiner.append(part);
    }
    joiner.finish();
  }

  /** Cuts it into consecutive shards of about as many records each. */
  List<OutputContent> shards(int count) {
    long total = parts.stream().mapToLong(Part::records).sum();
    List<List<Part>> shards =
        IntStream.range(0, count).<List<Part>>mapToObj(i -> new ArrayList<>()).toList();
    long before = 0;
    for (Part part : parts) {
      shards.get((int) (before * count / total)).add(part);
      before += part.records();
    }
    return shards.stream().map(shard -> new OutputContent(format, compression, shard)).toList();
  }
}
