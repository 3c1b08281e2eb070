package dev.trefoil.connectors.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;

/** A file's bytes, which any worker can read, and as often as it needs. */
public interface ByteSource extends Serializable {
  /** What messages call the file. */
  String name();

  /** The number of bytes, which may be an estimate unless the source is {@link #seekable}. */
  long size() throws IOException;

  /** The bytes from {@code offset} to the end. Callers buffer the stream, and close it. */
  InputStream open(long offset) throws IOException;

  /** False for decompressed data and standard input, where only {@code open(0)} is cheap. */
  default boolean seekable() {
    return true;
  }
}
