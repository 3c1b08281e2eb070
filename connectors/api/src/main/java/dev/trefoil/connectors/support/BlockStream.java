package dev.trefoil.connectors.support;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is read in blocks, and so reads and skips single bytes by way of blocks. */
public abstract class BlockStream extends InputStream {
  /** As {@link #read(byte[], int, int)}, where the length is at least 1. */
  protected abstract int readBlock(byte[] target, int from, int length) throws IOException;

  @Override
  public final int read(byte[] target, int from, int length) throws IOException {
    return length == 0 ? 0 : readBlock(target, from, length);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  /** The stream after {@code count} bytes, or at its end. It is closed if reading fails. */
  public static InputStream after(long count, InputStream in) throws IOException {
    byte[] scratch = new byte[(int) Math.min(count, 64 * 1024)];
    try {
      long left = count;
      while (left > 0) {
        int read = in.read(scratch, 0, (int) Math.min(left, scratch.length));
        left = read < 0 ? 0 : left - read;
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
