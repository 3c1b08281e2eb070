package dev.trefoil.connectors.files.archive;

import com.github.luben.zstd.ZstdDirectBufferDecompressingStreamNoFinalizer;
import dev.trefoil.connectors.support.BlockStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/**
 * The frames of a zstd file, one after another. The library's own input stream does not notice that
 * the last frame is cut short, if it starts in the same buffer in which an earlier one ends.
 */
final class ZstdFrames extends BlockStream {
  private static final int BUFFER_SIZE = 32 * 1024;

  /** The longest window that zstd writes, 2 GiB. Memory is taken only as a frame asks for it. */
  private static final int MAX_WINDOW_BITS = 31;

  private final InputStream in;
  private final byte[] block = new byte[BUFFER_SIZE];
  private final ByteBuffer plain = ByteBuffer.allocateDirect(BUFFER_SIZE).flip();
  private final Decoder decoder = new Decoder();
  private boolean exhausted;

  private final class Decoder extends ZstdDirectBufferDecompressingStreamNoFinalizer {
    Decoder() {
      super(ByteBuffer.allocateDirect(BUFFER_SIZE).flip());
    }

    @Override
    protected ByteBuffer refill(ByteBuffer packed) {
      try {
        int read = in.readNBytes(block, 0, block.length);
        exhausted = read == 0;
        return packed.clear().put(block, 0, read).flip();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  ZstdFrames(InputStream in) throws IOException {
    this.in = in;
    decoder.setLongMax(MAX_WINDOW_BITS);
  }

  @Override
  protected int readBlock(byte[] target, int from, int length) throws IOException {
    while (!plain.hasRemaining()) {
      if (!decoder.hasRemaining()) {
        return -1;
      }
      boolean starved = exhausted;
      try {
        decoder.read(plain.clear());
      } finally {
        plain.flip();
      }
      if (starved && !plain.hasRemaining() && decoder.hasRemaining()) {
        throw new EOFException();
      }
    }
    int count = Math.min(length, plain.remaining());
    plain.get(target, from, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    decoder.close();
    in.close();
  }
}
