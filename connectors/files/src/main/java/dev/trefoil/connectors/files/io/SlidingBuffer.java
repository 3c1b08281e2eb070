package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.support.BlockStream;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.Utf8;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/**
 * A buffer that slides over a split, and grows until it holds the whole of the current record. A
 * source that is not seekable is read to its end, whatever the split's.
 */
public abstract class SlidingBuffer implements Closeable {
  private static final int BUFFER_SIZE = 128 * 1024;
  private static final long LINE_FEEDS = ByteWords.repeat('\n');
  private static final long UNKNOWN = Long.MAX_VALUE;

  /** Holds a line feed at {@link #limit}, which stops every search, and a word of room after it. */
  protected byte[] buffer;

  /** Where the next record starts. {@link #refill} keeps the bytes from here on. */
  protected int position;

  protected int limit;

  /** The number of the line at {@link #position}. */
  protected long nextLine;

  protected final int maxRecordSize;

  private final String file;
  private final String locationPrefix;
  private final InputStream in;
  private final ByteRange split;
  private long end;
  private long bufferOffset;

  /** Where the stretch ends that {@link #isUtf8} has last found valid. */
  private int validEnd;

  protected SlidingBuffer(ByteSource source, ByteRange split, int maxRecordSize)
      throws IOException {
    this.split = split;
    this.maxRecordSize = maxRecordSize;
    file = source.name();
    locationPrefix = file + ":";
    end = source.seekable() ? split.end() : UNKNOWN;
    bufferOffset = split.start();
    nextLine = split.firstLine();
    buffer =
        new byte[(int) Math.min(BUFFER_SIZE - 1, split.end() - bufferOffset) + 1 + ByteWords.SIZE];
    buffer[0] = '\n';
    in =
        source.seekable()
            ? source.open(bufferOffset)
            : BlockStream.after(bufferOffset, source.open(0));
  }

  /** Whether the buffer holds the last byte of the split. */
  protected final boolean exhausted() {
    return bufferOffset + limit == end;
  }

  /** Whether a byte is left. If so, the buffer holds it at {@link #position}. */
  protected final boolean hasMore() throws IOException {
    if (position == limit && !exhausted()) {
      refill();
    }
    return position < limit;
  }

  /** The offset of the next line break or byte of the pattern, which is at most {@link #limit}. */
  protected final int find(int from, long pattern) {
    return ByteWords.findOrLineBreak(buffer, from, pattern);
  }

  /**
   * Whether a record that has not been changed is UTF-8. It checks all that follows in the buffer
   * at once.
   */
  protected final boolean isUtf8(int from, int to) {
    if (to > validEnd) {
      validEnd = Utf8.firstInvalid(buffer, from, limit);
    }
    return to <= validEnd;
  }

  /** Whether a line ends here whatever follows the buffer, be it more text or the LF of a CRLF. */
  protected final boolean isSettled(int lineEnd) {
    return lineEnd + 1 < limit || exhausted();
  }

  protected final int afterBreak(int lineEnd) {
    boolean pair = buffer[lineEnd] == '\r' && buffer[lineEnd + 1] == '\n';
    return Math.min(limit, lineEnd + (pair ? 2 : 1));
  }

  /** Passes over lines of any length, with no regard to quotes. */
  public final void skipLines(int count) throws IOException {
    long target = nextLine + count;
    while (nextLine < target && hasMore()) {
      int stop = find(position, LINE_FEEDS);
      if (isSettled(stop)) {
        position = afterBreak(stop);
        nextLine++;
      } else {
        position = stop;
        refill();
      }
    }
  }

  /** Moves the unfinished record to the front, and reads as much as fits after it. */
  protected final void refill() throws IOException {
    int kept = limit - position;
    long enough = maxRecordSize + 2L;
    if (kept >= enough) {
      throw tooLarge();
    }
    bufferOffset += position;
    int capacity = buffer.length - ByteWords.SIZE;
    long wanted = end == UNKNOWN && limit > 0 ? Math.max(capacity, BUFFER_SIZE) : capacity;
    if (kept == wanted) {
      // Growing fourfold keeps the old buffer, which is held while the new one is made, small.
      wanted = Math.min(8L * capacity > enough ? enough : 4L * capacity, end - bufferOffset);
    }
    byte[] target = wanted > capacity ? new byte[(int) wanted + ByteWords.SIZE] : buffer;
    System.arraycopy(buffer, position, target, 0, kept);
    buffer = target;
    position = 0;
    validEnd = 0;
    limit = (int) Math.min(wanted, end - bufferOffset);
    // In pieces, because a stream over a channel takes as much native memory as it is asked for.
    for (int at = kept; at < limit; at += BUFFER_SIZE) {
      int length = Math.min(BUFFER_SIZE, limit - at);
      int read = in.readNBytes(buffer, at, length);
      if (read < length) {
        if (end != UNKNOWN) {
          throw InputException.shrunk(file);
        }
        limit = at + read;
        end = bufferOffset + limit;
      }
    }
    buffer[limit] = '\n';
  }

  /** A fault at {@link #position}, after which the file cannot be read. */
  protected final InputException fault(String cause) {
    return new InputException(file, nextLine, cause);
  }

  protected final InputException tooLarge() {
    int mebibyte = 1 << 20;
    String size =
        maxRecordSize % mebibyte == 0
            ? maxRecordSize / mebibyte + " MiB"
            : maxRecordSize + " bytes";
    return fault("the record is larger than max_record_size (" + size + ")" + sizeHint());
  }

  /** What to add to the message about a record that is too large. */
  protected String sizeHint() {
    return "";
  }

  /** What is left of the split. */
  public final ByteRange rest() {
    long offset = bufferOffset + position;
    return new ByteRange(offset, Math.max(offset, split.end()), nextLine);
  }

  /** At most the length of the split, even where that is an estimate. */
  public final long bytesRead() {
    return Math.min(bufferOffset + position, split.end()) - split.start();
  }

  @Override
  public final void close() throws IOException {
    in.close();
  }

  /** What stands before a line's number in its location. */
  public final String locationPrefix() {
    return locationPrefix;
  }
}
