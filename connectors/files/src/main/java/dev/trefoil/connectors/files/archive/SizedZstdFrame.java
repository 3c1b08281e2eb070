package dev.trefoil.connectors.files.archive;

import com.github.luben.zstd.EndDirective;
import com.github.luben.zstd.ZstdCompressCtx;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Writes a zstd frame that states its size, which decoders that work in one call ask for. */
final class SizedZstdFrame extends OutputStream {
  private static final int BUFFER_SIZE = 128 * 1024;

  private final OutputStream out;
  private final byte[] block = new byte[BUFFER_SIZE];
  private final ByteBuffer plain = ByteBuffer.allocateDirect(BUFFER_SIZE);
  private final ByteBuffer packed = ByteBuffer.allocateDirect(BUFFER_SIZE);
  private final ZstdCompressCtx encoder = new ZstdCompressCtx().setChecksum(true);
  private long left;

  SizedZstdFrame(OutputStream out, long size) {
    this.out = out;
    this.left = size;
    encoder.setPledgedSrcSize(size);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    for (int at = 0; at < length; at += BUFFER_SIZE) {
      plain.clear().put(bytes, from + at, Math.min(BUFFER_SIZE, length - at)).flip();
      while (plain.hasRemaining()) {
        encode(EndDirective.CONTINUE);
      }
    }
    left -= length;
  }

  private boolean encode(EndDirective directive) throws IOException {
    boolean done = encoder.compressDirectByteBufferStream(packed.clear(), plain, directive);
    int count = packed.flip().remaining();
    packed.get(block, 0, count);
    out.write(block, 0, count);
    return done;
  }

  @Override
  public void close() throws IOException {
    try (out;
        encoder) {
      if (left != 0) {
        throw new IOException("the content is not of the size that was announced");
      }
      plain.limit(0);
      boolean done = false;
      while (!done) {
        done = encode(EndDirective.END);
      }
    }
  }
}
