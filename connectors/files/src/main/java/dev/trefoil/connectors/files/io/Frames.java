package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import java.io.IOException;

/** Finds the bytes of each record in a split, and leaves them where they are in its buffer. */
public abstract class Frames extends SlidingBuffer {
  private int from;
  private int to;
  private long line;

  protected Frames(ByteSource source, ByteRange split, int maxRecordSize) throws IOException {
    super(source, split, maxRecordSize);
  }

  /** Moves to the next record, if there is one. */
  public abstract boolean next() throws IOException;

  /** Makes the bytes from {@link #position} to {@code stop} the current record. */
  protected final void frame(int stop) throws InputException {
    if (stop - position > maxRecordSize) {
      throw tooLarge();
    }
    from = position;
    to = stop;
    line = nextLine;
  }

  public final byte[] buffer() {
    return buffer;
  }

  public final int from() {
    return from;
  }

  public final int to() {
    return to;
  }

  public final long line() {
    return line;
  }
}
