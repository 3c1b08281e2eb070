package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePart;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.InputFile;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file of UTF-8 text whose records start where lines do, and so can be read in splits. */
public abstract class LineFile implements InputFile {
  private static final long serialVersionUID = 1;

  protected final ByteSource source;
  private final ByteRange data;
  private final @Nullable Quoting quoting;
  private final List<String> warnings;

  /**
   * Takes what was decided from the top of the file.
   *
   * @param quoting null where every line break ends a record
   * @param warnings without the file's name
   */
  protected LineFile(
      ByteSource source, ByteRange data, @Nullable Quoting quoting, List<String> warnings) {
    this.source = source;
    this.data = data;
    this.quoting = quoting;
    this.warnings = named(source, warnings);
  }

  protected static List<String> named(ByteSource source, List<String> sentences) {
    return sentences.stream().map(sentence -> source.name() + ": " + sentence).toList();
  }

  /** As {@link #mismatches}, without the file's name. */
  protected List<String> faults(RecordType schema, boolean inferred) {
    return List.of();
  }

  /** Whether records start where lines do. Otherwise the file is read whole. */
  protected boolean isDivisible() {
    return true;
  }

  /** As {@link #reader}, for a schema that fits. The content is the file, or a block of it. */
  protected abstract RecordReader open(
      ByteSource content, ByteRange split, RecordType schema, boolean inferred, Settings settings)
      throws IOException;

  /** What messages call the file. */
  public final String name() {
    return source.name();
  }

  @Override
  public final long size() {
    return data.end() - data.start();
  }

  @Override
  public final List<String> warnings() {
    return warnings;
  }

  @Override
  public final List<String> mismatches(RecordType schema, boolean inferred) {
    return named(source, faults(schema, inferred));
  }

  /** All the records of the file. */
  public final ByteRange whole() {
    return data;
  }

  /** Opens a range, or throws an {@link InputException} if there are {@link #mismatches}. */
  public final RecordReader reader(
      ByteRange split, RecordType schema, boolean inferred, Settings settings) throws IOException {
    List<String> faults = faults(schema, inferred);
    if (!faults.isEmpty()) {
      throw new InputException(name(), String.join("\n", faults));
    }
    return open(source, split, schema, inferred, settings);
  }

  /** Pieces of about this many bytes; none if the file is smaller than that or cannot be split. */
  public List<Chunk> chunks(long chunkSize) {
    long length = data.end() - data.start();
    if (!isDivisible() || !source.seekable() || length <= chunkSize) {
      return List.of();
    }
    long count = (length - 1) / chunkSize + 1;
    long even = (length - 1) / count + 1;
    List<Chunk> chunks = new ArrayList<>();
    for (long from = data.start(); from < data.end(); from += even) {
      chunks.add(new Chunk(from, Math.min(data.end(), from + even)));
    }
    return chunks;
  }

  /** Counts the line breaks of a chunk, and finds its first record. */
  public final ChunkScan scan(Chunk chunk) throws IOException {
    return ChunkScanner.scan(source, quoting, chunk, chunk.from() == data.start());
  }

  /** One split for each chunk in which a record starts. */
  public final List<ByteRange> splits(List<ChunkScan> scans) {
    ByteRange rest = data;
    List<ByteRange> splits = new ArrayList<>();
    long line = rest.firstLine();
    boolean quoted = false;
    for (ChunkScan scan : inOrder(scans)) {
      ChunkScan.Outcome outcome = quoted ? scan.inside() : scan.outside();
      if (outcome.recordStart() > rest.start()) {
        splits.add(new ByteRange(rest.start(), outcome.recordStart(), rest.firstLine()));
        rest = new ByteRange(outcome.recordStart(), rest.end(), line + outcome.breaksBefore());
      }
      line += scan.lineBreaks();
      quoted = outcome.endsInside();
    }
    if (rest.start() < rest.end()) {
      splits.add(rest);
    }
    return splits;
  }

  private List<ChunkScan> inOrder(List<ChunkScan> scans) {
    List<ChunkScan> sorted = new ArrayList<>(scans);
    sorted.sort(Comparator.comparingLong(ChunkScan::from).thenComparingLong(ChunkScan::to));
    long covered = data.start();
    for (ChunkScan scan : sorted) {
      if (scan.from() != covered) {
        throw new IllegalArgumentException(
            "a chunk starts at " + scan.from() + " where one should start at " + covered);
      }
      covered = scan.to();
    }
    if (covered != data.end()) {
      throw new IllegalArgumentException(
          "the chunks end at " + covered + " but the file ends at " + data.end());
    }
    return sorted;
  }

  @Override
  public final RecordReader read(ReadRequest request) throws IOException {
    return new Range(this, data).read(request);
  }

  @Override
  public final List<Probe> probes(long targetSize) {
    return chunks(targetSize).stream().<Probe>map(chunk -> new Scan(this, chunk)).toList();
  }

  @Override
  public final List<? extends FilePart> divide(long targetSize, List<Serializable> findings) {
    return findings.isEmpty()
        ? List.of(this)
        : splits(findings.stream().map(ChunkScan.class::cast).toList()).stream()
            .map(range -> new Range(this, range))
            .toList();
  }

  @Override
  public final Optional<Sequence<FilePart>> inSequence(long targetSize) {
    return isDivisible() && !source.seekable() && size() > targetSize
        ? Optional.of(
            new LineBlocks(
                source,
                data,
                quoting,
                targetSize,
                (block, range) -> new Block(this, block, range),
                range -> new Range(this, range)))
        : Optional.empty();
  }

  private record Block(LineFile file, ByteSource content, ByteRange bytes) implements FilePart {
    @Override
    public long size() {
      return bytes.end() - bytes.start();
    }

    @Override
    public RecordReader read(ReadRequest request) throws IOException {
      return file.open(content, bytes, request.fields(), request.inferred(), request.settings());
    }
  }

  private record Scan(LineFile file, Chunk chunk) implements Probe {
    @Override
    public Serializable run() throws IOException {
      return file.scan(chunk);
    }
  }

  private record Range(LineFile file, ByteRange bytes) implements FilePart {
    @Override
    public long size() {
      return bytes.end() - bytes.start();
    }

    @Override
    public RecordReader read(ReadRequest request) throws IOException {
      return file.reader(bytes, request.fields(), request.inferred(), request.settings());
    }
  }
}
