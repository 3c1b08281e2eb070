package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.AssembledFormat;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.files.archive.Segment;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Base64;

/**
 * Consecutive records of an output, encoded, in a staged file.
 *
 * @param encodedSummary what its encoder had to say of it, in Base64
 */
record Part(
    String file, long offset, long length, long records, Segment segment, String encodedSummary)
    implements AssembledFormat.EncodedPart, Serializable {
  @Override
  public byte[] summary() {
    return Base64.getDecoder().decode(encodedSummary);
  }

  @Override
  public InputStream open() throws IOException {
    return FileSystem.of(file).open(file, offset, length);
  }

  @Override
  public void copyTo(OutputStream out) throws IOException {
    FileSystem.of(file).copy(file, offset, length, out);
  }
}
