package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePart;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.support.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream of text, such as a decompressed file, into blocks of whole records.
 *
 * <p>After a fault, or at a record that is too large for a block, the last part is the rest of the
 * file. Its reader starts again from the file's first byte, and reports what it meets in the usual
 * way.
 */
final class LineBlocks implements Split.Sequence<FilePart> {
  private static final int MAX_BLOCK = 4 << 20;

  /** The share of a block in which its last record is looked for first. */
  private static final int TAIL_SHARE = 64;

  private final ByteSource source;
  private final long estimatedEnd;
  private final @Nullable Quoting quoting;
  private final int blockSize;
  private final BiFunction<ByteSource, ByteRange, FilePart> inMemory;
  private final Function<ByteRange, FilePart> inFile;
  private @Nullable InputStream in;
  private byte[] carried = {};
  private long offset;
  private long line;
  private boolean ended;

  LineBlocks(
      ByteSource source,
      ByteRange data,
      @Nullable Quoting quoting,
      long targetSize,
      BiFunction<ByteSource, ByteRange, FilePart> inMemory,
      Function<ByteRange, FilePart> inFile) {
    this.source = source;
    this.estimatedEnd = data.end();
    this.quoting = quoting;
    this.blockSize = (int) Math.min(MAX_BLOCK, Math.max(2, targetSize));
    this.inMemory = inMemory;
    this.inFile = inFile;
    offset = data.start();
    line = data.firstLine();
  }

  @Override
  public Optional<FilePart> next() {
    if (ended) {
      return Optional.empty();
    }
    try {
      return Optional.of(readBlock().orElseGet(this::rest));
    } catch (IOException metAgainByTheReader) {
      return Optional.of(rest());
    }
  }

  private FilePart rest() {
    ended = true;
    return inFile.apply(new ByteRange(offset, Math.max(estimatedEnd, offset + blockSize), line));
  }

  private Optional<FilePart> readBlock() throws IOException {
    in = in != null ? in : BlockStream.after(offset, source.open(0));
    byte[] bytes = Arrays.copyOf(carried, blockSize);
    int length = carried.length + in.readNBytes(bytes, carried.length, blockSize - carried.length);
    MemoryFile block = new MemoryFile(bytes, source.name());
    if (length < blockSize) {
      ended = true;
      return Optional.of(inMemory.apply(block, new ByteRange(0, length, line)));
    }
    for (int tail : new int[] {blockSize / TAIL_SHARE, blockSize / 2, blockSize - 1}) {
      ChunkScan front = ChunkScanner.scan(block, quoting, new Chunk(0, length - tail), true);
      ChunkScan back = ChunkScanner.scan(block, quoting, new Chunk(length - tail, length), false);
      ChunkScan.Outcome cut = front.outside().endsInside() ? back.inside() : back.outside();
      if (cut.recordStart() > 0) {
        ByteRange records = new ByteRange(0, cut.recordStart(), line);
        carried = Arrays.copyOfRange(bytes, (int) records.end(), length);
        offset += records.end();
        line += front.lineBreaks() + cut.breaksBefore();
        return Optional.of(inMemory.apply(block, records));
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
    }
  }
}
