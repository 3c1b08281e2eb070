package dev.trefoil.pipeline.shuffle;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** A weighted sample of the keys of one or more runs. */
public final class KeySample implements Serializable {
  private static final long serialVersionUID = 1;

  final List<SampledKey> keys;

  /**
   * One key of a run.
   *
   * @param weight the bytes that it stands for
   */
  record SampledKey(IndexedKey key, RunOrigin origin, long weight) implements Serializable {
    /** Random, but the same in every process. */
    SplittableRandom random() {
      return new SplittableRandom(
          (origin.seed() * 1_000_003 + key.offset) * 1_000_003 + Arrays.hashCode(key.key));
    }
  }

  private record PrioritizedKey(SampledKey key, double priority) {}

  KeySample(List<SampledKey> keys) {
    this.keys = keys;
  }

  /**
   * One sample of at most {@code capacity} keys that stands for all the given ones, in whatever
   * order they come. This is priority sampling: a key's priority is its weight over a random
   * fraction, and a key that is kept weighs at least the highest priority that was dropped.
   */
  public static KeySample merge(Iterable<KeySample> samples, int capacity) {
    PriorityQueue<PrioritizedKey> kept =
        new PriorityQueue<>(Comparator.comparingDouble(PrioritizedKey::priority));
    double dropped = 0;
    for (KeySample sample : samples) {
      for (SampledKey key : sample.keys) {
        kept.add(new PrioritizedKey(key, key.weight() / (1 - key.random().nextDouble())));
        if (kept.size() > capacity) {
          dropped = Math.max(dropped, kept.remove().priority());
        }
      }
    }
    long least = (long) dropped;
    return new KeySample(
        kept.stream()
            .map(PrioritizedKey::key)
            .map(key -> new SampledKey(key.key(), key.origin(), Math.max(key.weight(), least)))
            .toList());
  }

  /** Which of some groups it falls in, so that samples can be merged in parallel. */
  public int group(int groups) {
    return keys.isEmpty() ? 0 : keys.get(0).random().split().nextInt(groups);
  }

  public int size() {
    return keys.size();
  }
}
