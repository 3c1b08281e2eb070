package dev.trefoil.beam.direct;

import dev.trefoil.pipeline.execution.SplitTasks;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.shuffle.SortedRun;
import java.io.Closeable;
import java.io.Serializable;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Makes a unit with a very large record run alone, since the heap may not hold two such records.
 */
final class LargeRecordGate {
  /** About how many copies of a record exist on its way from bytes through a script to bytes. */
  private static final int COPIES = 8;

  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  private final long threshold;

  LargeRecordGate(SizeLimits sizes) {
    Runtime jvm = Runtime.getRuntime();

    threshold = Math.max(2 * sizes.split(), jvm.maxMemory() / COPIES / jvm.availableProcessors());
  }

  /** Waits until a unit with this input may run. Closing the result says that it has ended. */
  Closeable enter(Iterable<Serializable> input) {
    boolean alone = false;
    for (Serializable value : input) {
      alone |= hasLargeRecord(value);
    }
    Lock held = alone ? lock.writeLock() : lock.readLock();
    held.lock();
    return held::unlock;
  }

  private boolean hasLargeRecord(Serializable value) {
    if (value instanceof SplitTasks.Batch batch) {
      return batch.divided() && batch.splits().stream().anyMatch(split -> split.size() > threshold);
    }
    if (value instanceof InProcessPartitionTask.Pieces pieces) {
      return pieces.runs().stream().anyMatch(this::hasLargeRecord);
    }
    return value instanceof SortedRun run && run.largestEntry() > threshold;
  }
}
