package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.files.archive.Segment;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;

/** Consecutive records of an output, encoded, in a staged file. */
public record Part(String file, long offset, long length, long records, Segment segment)
    implements Serializable {
  /** Copies its bytes as they are stored. */
  void copyTo(OutputStream out) throws IOException {
    FileSystem.of(file).copy(file, offset, length, out);
  }
}
