package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import java.io.IOException;

/**
 * The hash table of grouping and joining: a map from encoded keys to numbers, with no object for
 * either. Threads may share it once it is filled.
 */
public final class KeyTable {
  public static final int NONE = -1;

  /** Before each key come its length and its value. */
  private static final int HEADER = 2 * Integer.BYTES;

  /** The keys, in the order in which they were added. */
  private final ByteSink arena;

  /**
   * Open addressing, with the key's hash in the upper half and its offset in the lower. So a miss
   * touches one place in memory, and a hit two.
   */
  private long[] slots = new long[1 << 8];

  private int size;

  /** What {@link #prefetch} has read, kept so that the compiler cannot drop the reads. */
  int prefetched;

  /** Takes one key and its value. */
  interface KeyVisitor {
    void visit(ByteSink key, int value) throws IOException;
  }

  public KeyTable() {
    this(new ByteSink(1 << 10));
  }

  /**
   * The owner of the arena may append what belongs to a key right after it, to be found with no
   * further cache miss. The keys can then not be visited.
   */
  KeyTable(ByteSink arena) {
    this.arena = arena;
  }

  /** Where a key would end in the arena if it were added now. */
  int endIfAdded(ByteSink key) {
    return arena.size() + HEADER + key.size();
  }

  /** A key's value, or {@link #NONE}. */
  public int get(ByteSink key) {
    byte[] bytes = key.array();
    int start = (int) slots[slotOf(ByteArrays.hash(bytes, 0, key.size()), bytes, 0, key.size())];
    return start == 0 ? NONE : valueAt(start);
  }

  /** Adds the key unless it is there, and returns the value that it then has. */
  public int putIfAbsent(ByteSink key, int value) {
    byte[] bytes = key.array();
    return putIfAbsent(ByteArrays.hash(bytes, 0, key.size()), bytes, 0, key.size(), value);
  }

  /** The same for the key at an offset in another table. */
  int putIfAbsent(int hash, KeyTable source, int start, int value) {
    return putIfAbsent(hash, source.arena.array(), start, source.lengthAt(start), value);
  }

  private int putIfAbsent(int hash, byte[] key, int from, int length, int value) {
    int slot = slotOf(hash, key, from, length);
    int start = (int) slots[slot];
    if (start != 0) {
      return valueAt(start);
    }
    slots[slot] = ((long) hash << Integer.SIZE) | store(key, from, length, value);
    // While the slots fit the first-level cache, short probes matter more than their size.
    if (++size > (slots.length <= 1 << 12 ? slots.length / 4 : slots.length / 3 * 2)) {
      grow();
    }
    return value;
  }

  /** Stores a key without a search. It is visited like the others, but cannot be found. */
  void append(ByteSink key, int value) {
    store(key.array(), 0, key.size(), value);
  }

  private int store(byte[] key, int from, int length, int value) {
    int start = arena.size() + HEADER;
    byte[] bytes = arena.reserve((long) HEADER + length);
    ByteArrays.putLong(
        bytes, start - HEADER, ((long) length << Integer.SIZE) | (value & 0xFFFF_FFFFL));
    arena.resize(start);
    ByteArrays.append(arena, key, from, from + length);
    return start;
  }

  /**
   * Reads the places where some keys will be looked for. Since no read waits for another, their
   * cache misses overlap, where a search would take them one at a time.
   */
  void prefetch(int[] hashes, int from, int to) {
    int mask = slots.length - 1;
    int read = 0;
    for (int i = from; i < to; i++) {
      read += (int) slots[hashes[i] & mask];
    }
    byte[] bytes = arena.array();
    int usualLength = arena.size() / Math.max(1, size) - HEADER;
    for (int i = from; i < to; i++) {
      int start = Math.max(HEADER, (int) slots[nextCandidate(hashes[i], hashes[i] & mask)]);
      read += bytes[start - HEADER] + bytes[Math.min(start + usualLength, arena.size())];
    }
    prefetched = read;
  }

  /** The slot that holds a key, or else the empty one that would. */
  private int slotOf(int hash, byte[] key, int from, int length) {
    for (int slot = hash; ; slot++) {
      slot = nextCandidate(hash, slot & (slots.length - 1));
      int start = (int) slots[slot];
      if (start == 0
          || (lengthAt(start) == length
              && ByteArrays.equal(arena.array(), start, key, from, length))) {
        return slot;
      }
    }
  }

  private int nextCandidate(int hash, int first) {
    int slot = first;
    while ((int) (slots[slot] >> Integer.SIZE) != hash && slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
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

  void reserveInProportion(int keys, int moreKeys) {
    ByteArrays.reserveInProportion(arena, keys, moreKeys);
  }

  /** The offset of the first key. */
  static int first() {
    return HEADER;
  }

  /** The offset of the key that was stored after the one at an offset. */
  int after(int start) {
    return start + lengthAt(start) + HEADER;
  }

  int hashAt(int start) {
    return ByteArrays.hash(arena.array(), start, start + lengthAt(start));
  }

  private int lengthAt(int start) {
    return ByteArrays.intAt(arena.array(), start - HEADER);
  }

  private int valueAt(int start) {
    return ByteArrays.intAt(arena.array(), start - Integer.BYTES);
  }

  long footprint() {
    return arena.array().length + (long) Long.BYTES * slots.length;
  }

  /** Visits the keys in the order in which they were stored. */
  void forEach(KeyVisitor visitor) throws IOException {
    ByteSink key = new ByteSink(64);
    for (int start = first(); start <= arena.size(); start = after(start)) {
      key.resize(0);
      ByteArrays.append(key, arena.array(), start, start + lengthAt(start));
      visitor.visit(key, valueAt(start));
    }
  }
}
