package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import java.util.Arrays;

/**
 * Sorts entries by key, stably. The first 16 bytes of each key are stored with its offset, and
 * decide most comparisons.
 */
final class EntrySorter {
  private static final int WIDTH = 3;
  private static final int PREFIX = 2 * Long.BYTES;

  /** For each entry two words of its key, and then the key's length above the entry's offset. */
  private long[] items = new long[64 * WIDTH];

  private int used;

  void add(ByteSink key, int start) {
    if (used == items.length) {
      items = Arrays.copyOf(items, 2 * used);
    }
    items[used] = ByteArrays.prefix(key.array(), 0, key.size());
    items[used + 1] = ByteArrays.prefix(key.array(), Long.BYTES, key.size());
    items[used + 2] = ((long) key.size() << Integer.SIZE) | start;
    used += WIDTH;
  }

  int size() {
    return used / WIDTH;
  }

  /** The bytes that it needs, sorting included. */
  long footprint() {
    return 2L * Long.BYTES * used;
  }

  int start(int index) {
    return (int) items[index * WIDTH + 2];
  }

  void clear() {
    used = 0;
  }

  void sort(byte[] entries) {
    sort(Arrays.copyOf(items, used), items, 0, size(), entries);
  }

  /** Both arrays hold the same items at first, and take turns as the target. */
  private static void sort(long[] source, long[] target, int from, int to, byte[] entries) {
    if (to - from > 1) {
      int middle = (from + to) >>> 1;
      sort(target, source, from, middle, entries);
      sort(target, source, middle, to, entries);
      merge(source, target, from * WIDTH, middle * WIDTH, to * WIDTH, entries);
    }
  }

  private static void merge(
      long[] source, long[] target, int from, int middle, int to, byte[] entries) {
    int left = from;
    int right = middle;
    int at = from;
    if (precedes(source, middle, middle - WIDTH, entries)) {
      for (; left < middle && right < to; at += WIDTH) {
        int step = precedes(source, right, left, entries) ? WIDTH : 0;
        int next = step == 0 ? left : right;
        target[at] = source[next];
        target[at + 1] = source[next + 1];
        target[at + 2] = source[next + 2];
        right += step;
        left += WIDTH - step;
      }
    }
    System.arraycopy(source, left, target, at, middle - left);
    System.arraycopy(source, right, target, at + middle - left, to - right);
  }

  private static boolean precedes(long[] items, int a, int b, byte[] entries) {
    if (items[a] != items[b]) {
      return items[a] < items[b];
    }
    if (items[a + 1] != items[b + 1]) {
      return items[a + 1] < items[b + 1];
    }
    int lengthA = (int) (items[a + 2] >>> Integer.SIZE);
    int lengthB = (int) (items[b + 2] >>> Integer.SIZE);
    if (lengthA <= PREFIX || lengthB <= PREFIX) {
      return lengthA < lengthB;
    }
    int keyA = (int) items[a + 2] + EntryCursor.HEADER;
    int keyB = (int) items[b + 2] + EntryCursor.HEADER;
    return Arrays.compareUnsigned(entries, keyA, keyA + lengthA, entries, keyB, keyB + lengthB) < 0;
  }
}
