package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.lang.bytes.ByteWords;
import java.io.IOException;

/** The lines of a split, empty ones too. LF, CRLF or CR ends a line. */
public final class Lines extends Frames {
  private static final long LINE_FEEDS = ByteWords.repeat('\n');

  public Lines(ByteSource source, ByteRange split, int maxRecordSize) throws IOException {
    super(source, split, maxRecordSize);
  }

  @Override
  public boolean next() throws IOException {
    while (hasMore()) {
      int stop = find(position, LINE_FEEDS);
      if (isSettled(stop)) {
        frame(stop);
        position = afterBreak(stop);
        nextLine++;
        return true;
      }
      refill();
    }
    return false;
  }
}
