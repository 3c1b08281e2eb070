package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.ByteSource;
import java.io.ByteArrayInputStream;
import java.io.InputStream;

/** Bytes in memory, as a file. The array is not copied. */
public final class MemoryFile implements ByteSource {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private final String name;

  public MemoryFile(byte[] bytes, String name) {
    this.bytes = bytes;
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return bytes.length;
  }

  @Override
  public InputStream open(long offset) {
    int from = (int) Math.min(offset, bytes.length);
    return new ByteArrayInputStream(bytes, from, bytes.length - from);
  }
}
