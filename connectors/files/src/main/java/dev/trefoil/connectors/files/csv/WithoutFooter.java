package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.support.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * UTF-8 text without its last lines. They are counted back from the last line that is not blank, so
 * that a stray line break at the end cannot turn a total into a record.
 *
 * @param size exact where the text is seekable
 */
record WithoutFooter(ByteSource text, int lines, int maxLineSize, long size) implements ByteSource {
  private static final int BLOCK_SIZE = 64 * 1024;
  private static final int MAX_HELD = (1 << 30) + (1 << 29);

  /** What blank lines are made of: spaces, usual delimiters, and MS-DOS's end-of-file mark. */
  private static final String BLANK = "\r\n \t,;|\u001a";

  /** Only the tail of a seekable file is read, and the rest can still be split. */
  static ByteSource of(ByteSource text, int lines, int maxLineSize) throws IOException {
    WithoutFooter estimate = new WithoutFooter(text, lines, maxLineSize, text.size());
    return text.seekable() ? new WithoutFooter(text, lines, maxLineSize, estimate.end()) : estimate;
  }

  private long end() throws IOException {
    for (long tail = BLOCK_SIZE; ; tail *= 8) {
      long from = Math.max(0, size - tail);
      try (InputStream in = new Lagging(text.open(from))) {
        long kept = in.transferTo(OutputStream.nullOutputStream());
        if (kept > 0 || from == 0) {
          return from + kept;
        }
      }
    }
  }

  @Override
  public String name() {
    return text.name();
  }

  @Override
  public boolean seekable() {
    return text.seekable();
  }

  @Override
  public InputStream open(long offset) throws IOException {
    return seekable()
        ? new Bounded(text.open(offset), size - offset)
        : BlockStream.after(offset, new Lagging(text.open(0)));
  }

  /** Where the footer would start if the text ended here. More text can only move it on. */
  private int footerStart(byte[] bytes, int length) {
    int at = length;
    while (at > 0 && BLANK.indexOf(bytes[at - 1]) >= 0) {
      at--;
    }
    int left = lines;
    for (; at > 0; at--) {
      boolean startsLine = bytes[at - 1] == '\n' || (bytes[at - 1] == '\r' && bytes[at] != '\n');
      if (startsLine && --left == 0) {
        break;
      }
    }
    return at;
  }

  /** Holds each line back until enough others have followed it. */
  private final class Lagging extends BlockStream {
    private final InputStream in;
    private byte[] buffer = new byte[BLOCK_SIZE];
    private int position;
    private int released;
    private int filled;
    private boolean ended;

    Lagging(InputStream in) {
      this.in = in;
    }

    @Override
    protected int readBlock(byte[] target, int from, int length) throws IOException {
      while (position == released) {
        if (ended) {
          return -1;
        }
        refill();
      }
      int count = Math.min(length, released - position);
      System.arraycopy(buffer, position, target, from, count);
      position += count;
      return count;
    }

    private void refill() throws IOException {
      filled -= released;
      System.arraycopy(buffer, released, buffer, 0, filled);
      if (filled >= Math.min(MAX_HELD, (lines + 1L) * Math.max(maxLineSize, BLOCK_SIZE))) {
        throw new InputException(
            name(), "a line that skip_footer has to count is larger than max_record_size");
      }
      if (filled > buffer.length / 2) {
        buffer = Arrays.copyOf(buffer, (int) Math.min(MAX_HELD, 2L * buffer.length));
      }
      while (filled < buffer.length && !ended) {
        int read = in.read(buffer, filled, Math.min(BLOCK_SIZE, buffer.length - filled));
        ended = read < 0;
        filled += Math.max(0, read);
      }
      position = 0;
      released = footerStart(buffer, filled);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  private static final class Bounded extends BlockStream {
    private final InputStream in;
    private long left;

    Bounded(InputStream in, long length) {
      this.in = in;
      left = length;
    }

    @Override
    protected int readBlock(byte[] target, int from, int length) throws IOException {
      int read = left <= 0 ? -1 : in.read(target, from, (int) Math.min(length, left));
      left -= Math.max(0, read);
      return read;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
