package dev.trefoil.pipeline.execution;

import java.util.concurrent.atomic.LongAdder;

/** How much of its input a run has read, as far as this JVM can see. Any thread may look. */
public final class Progress {
  private final LongAdder bytes = new LongAdder();
  private final LongAdder records = new LongAdder();

  public void add(long moreBytes, long moreRecords) {
    bytes.add(moreBytes);
    records.add(moreRecords);
  }

  public long bytes() {
    return bytes.sum();
  }

  public long records() {
    return records.sum();
  }
}
