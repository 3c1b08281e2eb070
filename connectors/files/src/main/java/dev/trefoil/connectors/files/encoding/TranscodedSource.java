package dev.trefoil.connectors.files.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.support.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/** A file in another encoding, as UTF-8. */
record TranscodedSource(ByteSource original, String encoding) implements ByteSource {
  @Override
  public String name() {
    return original.name();
  }

  @Override
  public long size() throws IOException {
    return original.size() / (encoding.startsWith("UTF-16") ? 2 : 1);
  }

  @Override
  public boolean seekable() {
    return false;
  }

  @Override
  public InputStream open(long offset) throws IOException {
    return BlockStream.after(offset, new Converter(original.open(0), Charset.forName(encoding)));
  }

  private static final class Converter extends BlockStream {
    private static final int BLOCK_SIZE = 16 * 1024;

    /** Stands for what cannot be decoded. It is never UTF-8, so it makes its record a bad one. */
    private static final byte UNDECODABLE = (byte) 0xff;

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final CharsetEncoder encoder = UTF_8.newEncoder();
    private final ByteBuffer raw = ByteBuffer.allocate(BLOCK_SIZE).flip();
    private final CharBuffer chars = CharBuffer.allocate(BLOCK_SIZE);
    private final ByteBuffer ready = ByteBuffer.allocate(3 * BLOCK_SIZE + 1).flip();
    private boolean starved = true;
    private boolean ended;

    Converter(InputStream in, Charset charset) {
      this.in = in;
      decoder = charset.newDecoder();
    }

    @Override
    protected int readBlock(byte[] target, int from, int length) throws IOException {
      while (!ready.hasRemaining()) {
        if (ended && !raw.hasRemaining()) {
          return -1;
        }
        convert();
      }
      int count = Math.min(length, ready.remaining());
      ready.get(target, from, count);
      return count;
    }

    private void convert() throws IOException {
      if (starved && !ended) {
        raw.compact();
        int read = in.read(raw.array(), raw.position(), raw.remaining());
        ended = read < 0;
        raw.position(raw.position() + Math.max(0, read)).flip();
      }
      CoderResult result = decoder.decode(raw, chars.clear(), ended);
      starved = result.isUnderflow();
      encoder.reset().encode(chars.flip(), ready.clear(), true);
      while (chars.hasRemaining()) {
        chars.get();
        ready.put(UNDECODABLE);
        encoder.reset().encode(chars, ready, true);
      }
      if (result.isError()) {
        // Half of a surrogate pair must not take the next character, perhaps a line break, along.
        boolean sixteen = decoder.charset().name().startsWith("UTF-16");
        raw.position(raw.position() + (sixteen ? Math.min(2, result.length()) : result.length()));
        ready.put(UNDECODABLE);
      }
      ready.flip();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
