package dev.trefoil.connectors.files.output;

import java.io.IOException;
import java.io.OutputStream;

/** Counts the bytes that pass, and stays open when a compressor on top of it is closed. */
final class CountingStream extends OutputStream {
  private final OutputStream target;
  private long count;

  CountingStream(OutputStream target) {
    this.target = target;
  }

  OutputStream target() {
    return target;
  }

  long count() {
    return count;
  }

  @Override
  public void write(int value) throws IOException {
    target.write(value);
    count++;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    target.write(bytes, offset, length);
    count += length;
  }
}
