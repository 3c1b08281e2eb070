package dev.trefoil.cli.infer;

import dev.trefoil.connectors.api.RecordReader;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;

/** How far a survey has come. One thread reads the files, and another may look. */
final class SurveyProgress {
  private final AtomicLong bytes = new AtomicLong();
  private final AtomicLong records = new AtomicLong();
  private long inEarlierFiles;

  /** The files are read from their start, perhaps once more. */
  void restart() {
    inEarlierFiles = 0;
  }

  /** Moves a reader to its next record, if there is one. */
  boolean next(RecordReader reader) throws IOException {
    boolean more = reader.next();
    bytes.lazySet(inEarlierFiles + reader.bytesRead());
    records.lazySet(records.get() + 1);
    inEarlierFiles += more ? 0 : reader.bytesRead();
    return more;
  }

  long bytes() {
    return bytes.get();
  }

  long records() {
    return records.get();
  }
}
