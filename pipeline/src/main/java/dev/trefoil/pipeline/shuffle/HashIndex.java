package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import java.util.Arrays;

/**
 * A flat open-addressing hash table that finds entries in a buffer by their keys. It reads only an
 * entry's key and that key's length; the rest of the entry is its owner's.
 */
final class HashIndex {
  static final int NONE = -1;

  private final ByteSink entries;

  /**
   * The key's hash in the upper half, and the entry's offset plus one in the lower. So a miss
   * touches one place in memory, and a hit two.
   */
  private long[] slots;

  private int size;

  HashIndex(ByteSink entries, int expectedKeys) {
    this.entries = entries;
    this.slots = new long[capacityFor(expectedKeys)];
  }

  /** A power of two, of which at most two thirds are used. */
  private static int capacityFor(int keys) {
    return 2 * Integer.highestOneBit(keys + keys / 2 + 1);
  }

  static long footprintFor(int keys) {
    return (long) Long.BYTES * capacityFor(keys);
  }

  /** The offset of the entry with a key, or {@link #NONE}. */
  int find(ByteSink key) {
    return entryIn(slotOf(ByteArrays.hash(key.array(), 0, key.size()), key.array(), 0, key.size()));
  }

  /** Indexes the entry at an offset. It returns the one that had its key, or {@link #NONE}. */
  int put(int entry) {
    byte[] bytes = entries.array();
    int from = entry + EntryCursor.HEADER;
    int to = EntryCursor.keyEnd(bytes, entry);
    int hash = ByteArrays.hash(bytes, from, to);
    int slot = slotOf(hash, bytes, from, to);
    int replaced = entryIn(slot);
    slots[slot] = ((long) hash << Integer.SIZE) | (entry + 1);
    if (replaced == NONE && capacityFor(++size) > slots.length) {
      grow();
    }
    return replaced;
  }

  void clear() {
    Arrays.fill(slots, 0);
    size = 0;
  }

  /** The slot that holds a key, or else the empty one that would. */
  private int slotOf(int hash, byte[] key, int from, int to) {
    byte[] bytes = entries.array();
    for (int slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      int entry = entryIn(slot);
      if (entry == NONE
          || ((int) (slots[slot] >> Integer.SIZE) == hash
              && Arrays.equals(
                  bytes,
                  entry + EntryCursor.HEADER,
                  EntryCursor.keyEnd(bytes, entry),
                  key,
                  from,
                  to))) {
        return slot;
      }
    }
  }

  private int entryIn(int slot) {
    return (int) slots[slot] - 1;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long used : old) {
      if (used != 0) {
        int slot = (int) (used >> Integer.SIZE) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = used;
      }
    }
  }
}
