package dev.trefoil.beam.output;

import dev.trefoil.beam.storage.Storage;
import dev.trefoil.connectors.archive.Segment;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;

/** Consecutive records of an output, encoded, in a staged file. */
public record Part(String file, long offset, long length, long records, Segment segment)
    implements Serializable {
  /** Copies its bytes as they are stored. */
  void copyTo(OutputStream out) throws IOException {
    Storage.of(file).copy(file, offset, length, out);
  }
}
