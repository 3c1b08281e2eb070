package dev.trefoil.connectors.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/**
 * A format whose files are more than their parts end to end, so that it joins them itself. Parquet
 * copies row groups and lists them in a footer. A format that cannot be encoded in pieces at all
 * gives its parts any form that it can read back. The header, separator and footer are not used.
 */
public interface AssembledFormat extends OutputFormat {
  /** What one encoder has written: at least one record. */
  interface EncodedPart {
    long records();

    /** The number of its bytes. */
    long length();

    /** What its encoder's {@link RecordEncoder#finish} gave. */
    byte[] summary();

    InputStream open() throws IOException;

    /** Copies its bytes, as fast as the file system can. */
    void copyTo(OutputStream out) throws IOException;
  }

  /** One writer's share of a file: its format, which is of this class, and its parts in order. */
  record Section(AssembledFormat format, List<EncodedPart> parts) {}

  /**
   * Writes a whole file, and does not close {@code out}. It is asked of the first section's format.
   *
   * @param sections in the order of the writers; only one unless the format has a {@link
   *     #sectionName}
   */
  void assemble(List<Section> sections, OutputStream out) throws IOException;

  /** The name of its section, such as a sheet. Writers whose names differ may share a path. */
  default Optional<String> sectionName() {
    return Optional.empty();
  }
}
