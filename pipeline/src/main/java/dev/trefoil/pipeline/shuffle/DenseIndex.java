package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds keys that are whole numbers close to each other, as most ids are, by their place in an
 * array. It is a fraction of a hash table's size, and so stays in the cache.
 */
final class DenseIndex {
  private static final int MAX_PLACES_PER_KEY = 4;

  private final long least;
  private final int[] values;

  private DenseIndex(long least, int[] values) {
    this.least = least;
    this.values = values;
  }

  /** A key's value, or {@link KeyTable#NONE}. */
  int get(ByteSink key) {
    if (!KeyBytes.isOneWhole(key)) {
      return KeyTable.NONE;
    }
    long place = KeyBytes.wholeAt(key.array(), 0) - least;
    return place >= 0 && place < values.length ? values[(int) place] : KeyTable.NONE;
  }

  long footprint() {
    return (long) Integer.BYTES * values.length;
  }

  /** Takes different keys, for as long as all are whole numbers. */
  static final class Builder {
    /** Each key, and then its value. */
    private long[] pairs = new long[64];

    private int used;
    private boolean allWhole = true;

    void add(ByteSink key, int value) {
      allWhole &= KeyBytes.isOneWhole(key);
      if (allWhole) {
        pairs = used == pairs.length ? Arrays.copyOf(pairs, 2 * used) : pairs;
        pairs[used++] = KeyBytes.wholeAt(key.array(), 0);
        pairs[used++] = value;
      }
    }

    long footprint() {
      return (long) Long.BYTES * pairs.length;
    }

    Optional<DenseIndex> build() {
      long least = Long.MAX_VALUE;
      long greatest = Long.MIN_VALUE;
      for (int i = 0; i < used; i += 2) {
        least = Math.min(least, pairs[i]);
        greatest = Math.max(greatest, pairs[i]);
      }
      if (!allWhole
          || Long.compareUnsigned(greatest - least, (long) MAX_PLACES_PER_KEY * used / 2) >= 0) {
        return Optional.empty();
      }
      int[] values = new int[(int) (greatest - least) + 1];
      Arrays.fill(values, KeyTable.NONE);
      for (int i = 0; i < used; i += 2) {
        values[(int) (pairs[i] - least)] = (int) pairs[i + 1];
      }
      return Optional.of(new DenseIndex(least, values));
    }
  }
}
