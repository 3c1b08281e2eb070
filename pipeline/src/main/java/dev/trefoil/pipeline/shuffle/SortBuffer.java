package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import java.lang.ref.WeakReference;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/**
 * The arrays in which a {@link RunWriter} collects and sorts. Large ones pass from one unit of work
 * to the next, since the garbage collector would copy each new one before it died.
 */
final class SortBuffer {
  private static final int SMALLEST_KEPT = 1 << 18;
  private static final int LARGEST_KEPT = 1 << 25;

  /** Weak, since no memory is reserved for them. */
  private static final Queue<WeakReference<SortBuffer>> SPARES =
      new ArrayBlockingQueue<>(Runtime.getRuntime().availableProcessors());

  final ByteSink entries = new ByteSink(1 << 8);
  final EntrySorter sorter = new EntrySorter();

  static SortBuffer take() {
    WeakReference<SortBuffer> reference = SPARES.poll();
    SortBuffer spare = reference == null ? null : reference.get();
    return spare != null ? spare : new SortBuffer();
  }

  void clear() {
    entries.resize(0);
    sorter.clear();
  }

  /** Its user must not touch it afterwards. */
  void release() {
    if (entries.array().length >= SMALLEST_KEPT && entries.array().length <= LARGEST_KEPT) {
      clear();
      SPARES.offer(new WeakReference<>(this));
    }
  }
}
