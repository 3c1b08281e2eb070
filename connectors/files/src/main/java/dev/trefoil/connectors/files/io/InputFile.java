package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * A file whose dialect is decided. It holds nothing open, and can travel to workers.
 *
 * <p>To read it in parallel, {@link #scan} each of its {@link #chunks}, turn the scans into {@link
 * #splits}, and give each a {@link #reader}. Where there are no chunks, read the {@link #whole}.
 */
public interface InputFile extends Serializable {
  String name();

  /** In bytes. It is an estimate where the file is compressed or not in UTF-8. */
  long size();

  /** Whether the file has neither a header nor a record. It then fits every schema. */
  boolean isEmpty();

  /** What users should know of how the file is read. Each names the file. */
  List<String> warnings();

  /** The fields that the file itself names. */
  RecordType inferSchema();

  /**
   * Why the file cannot be read with this schema; empty if it can. Each names the file.
   *
   * @param inferred whether the schema is some file's {@link #inferSchema}, so that nobody chose to
   *     leave out what it does not name
   */
  List<String> mismatches(RecordType schema, boolean inferred);

  /** Pieces of about this many bytes; none if the file is smaller than that or cannot be split. */
  List<Chunk> chunks(long chunkSize);

  ChunkScan scan(Chunk chunk) throws IOException;

  /** The splits in order, from the scans of all the chunks in any order. */
  List<ByteRange> splits(List<ChunkScan> scans);

  /** All the records of the file. */
  ByteRange whole();

  /**
   * Opens a split.
   *
   * @throws InputException if there are {@link #mismatches}
   */
  RecordReader reader(ByteRange split, RecordType schema, boolean inferred, Settings settings)
      throws IOException;
}
