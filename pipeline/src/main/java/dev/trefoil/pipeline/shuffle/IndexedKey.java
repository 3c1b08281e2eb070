package dev.trefoil.pipeline.shuffle;

import java.io.Serializable;
import java.util.Arrays;

/** An item of a run's sparse index: the first bytes of a key, and the offset of its entry. */
final class IndexedKey implements Serializable, Comparable<IndexedKey> {
  private static final long serialVersionUID = 1;
  private static final int MAX_LENGTH = 128;

  final byte[] key;
  final int offset;

  IndexedKey(byte[] bytes, int from, int length, int offset) {
    this.key = Arrays.copyOfRange(bytes, from, from + Math.min(length, MAX_LENGTH));
    this.offset = offset;
  }

  @Override
  public int compareTo(IndexedKey other) {
    return Arrays.compareUnsigned(key, other.key);
  }
}
