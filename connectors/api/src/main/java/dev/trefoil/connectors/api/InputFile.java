package dev.trefoil.connectors.api;

import dev.trefoil.lang.types.RecordType;
import java.util.List;

/**
 * A file whose header or footer has been read. As a split it is all of the file's records. A format
 * whose files can be read in parallel overrides {@link #divide}.
 */
public interface InputFile extends FilePart {
  /** The fields that the file itself names, for a step without a schema. */
  RecordType inferSchema();

  /**
   * Whether the file has neither fields nor a record. It then fits every schema, and is not read.
   */
  default boolean isEmpty() {
    return false;
  }

  /** What users should know of how the file is read. Each names the file. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * Why the file cannot be read with this schema; empty if it can. Each names the file.
   *
   * @param inferred as in {@link ReadRequest#inferred}
   */
  default List<String> mismatches(RecordType schema, boolean inferred) {
    return List.of();
  }
}
