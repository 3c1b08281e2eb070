package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import java.util.Arrays;

/**
 * Sorts entries by key, stably. It is a radix sort on one word of the keys at a time, which passes
 * over the bits that a range of them has in common.
 */
final class EntrySorter {
  private static final int MAX_DIGIT_BITS = 11;
  private static final int INSERTION_LIMIT = 24;

  /** Stands for the offset of a word once all bytes are equal, and only the lengths may differ. */
  private static final int LENGTHS = -1;

  /** For each entry, the word of its key that its range is being sorted by. */
  private long[] words = new long[64];

  private int[] starts = new int[64];
  private int size;

  /** Where a range is moved while it is distributed. */
  private long[] movedWords = {};

  private int[] movedStarts = {};

  void add(ByteSink key, int start) {
    if (size == words.length) {
      words = Arrays.copyOf(words, 2 * size);
      starts = Arrays.copyOf(starts, 2 * size);
    }
    words[size] = ByteArrays.prefix(key.array(), 0, key.size());
    starts[size++] = start;
  }

  int size() {
    return size;
  }

  /** The bytes that it needs, sorting included. */
  long footprint() {
    return 2L * (Long.BYTES + Integer.BYTES) * size;
  }

  int start(int index) {
    return starts[index];
  }

  void clear() {
    size = 0;
  }

  void sort(byte[] entries) {
    if (movedWords.length < size) {
      movedWords = new long[words.length];
      movedStarts = new int[words.length];
    }
    new Pass(entries).run();
  }

  /** One sorting of the entries. */
  private final class Pass {
    private final byte[] entries;
    private final int[] bucketEnds = new int[1 << MAX_DIGIT_BITS];

    /**
     * The unsorted ranges, each with its word's offset. Long keys would overflow the call stack.
     */
    private int[] ranges = new int[3 * 64];

    private int top;

    Pass(byte[] entries) {
      this.entries = entries;
    }

    void run() {
      push(0, size, 0);
      while (top > 0) {
        top -= 3;
        int from = ranges[top];
        int to = ranges[top + 1];
        int offset = ranges[top + 2];
        if (to - from <= INSERTION_LIMIT) {
          insertionSort(from, to);
          pushTies(from, to, offset);
        } else {
          distribute(from, to, offset);
        }
      }
    }

    private void push(int from, int to, int offset) {
      if (to - from > 1) {
        ranges = top == ranges.length ? Arrays.copyOf(ranges, 2 * top) : ranges;
        ranges[top++] = from;
        ranges[top++] = to;
        ranges[top++] = offset;
      }
    }

    private void distribute(int from, int to, int offset) {
      long varying = varyingBits(from, to);
      if (varying == 0) {
        pushWithNextWord(from, to, offset);
        return;
      }
      int bits = Math.min(MAX_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(varying) - bits);
      int mask = (1 << bits) - 1;
      countBuckets(from, to, shift, mask);
      moveToBuckets(from, to, shift, mask);
      for (int bucket = 0, start = from; bucket <= mask; start = bucketEnds[bucket++]) {
        push(start, bucketEnds[bucket], offset);
      }
    }

    private long varyingBits(int from, int to) {
      long varying = 0;
      for (int i = from + 1; i < to; i++) {
        varying |= words[i] ^ words[from];
      }
      return varying;
    }

    /** Leaves each bucket's end at its start. */
    private void countBuckets(int from, int to, int shift, int mask) {
      Arrays.fill(bucketEnds, 0, mask + 1, 0);
      for (int i = from; i < to; i++) {
        bucketEnds[digit(words[i], shift, mask)]++;
      }
      for (int bucket = 0, start = from; bucket <= mask; bucket++) {
        int count = bucketEnds[bucket];
        bucketEnds[bucket] = start;
        start += count;
      }
    }

    private void moveToBuckets(int from, int to, int shift, int mask) {
      for (int i = from; i < to; i++) {
        int target = bucketEnds[digit(words[i], shift, mask)]++;
        movedWords[target] = words[i];
        movedStarts[target] = starts[i];
      }
      System.arraycopy(movedWords, from, words, from, to - from);
      System.arraycopy(movedStarts, from, starts, from, to - from);
    }

    private void insertionSort(int from, int to) {
      for (int i = from + 1; i < to; i++) {
        long word = words[i];
        int start = starts[i];
        int at = i;
        for (; at > from && words[at - 1] > word; at--) {
          words[at] = words[at - 1];
          starts[at] = starts[at - 1];
        }
        words[at] = word;
        starts[at] = start;
      }
    }

    private void pushTies(int from, int to, int offset) {
      for (int first = from, i = from + 1; i <= to; i++) {
        if (i == to || words[i] != words[first]) {
          if (i - first > 1) {
            pushWithNextWord(first, i, offset);
          }
          first = i;
        }
      }
    }

    private void pushWithNextWord(int from, int to, int offset) {
      if (offset == LENGTHS) {
        return;
      }
      int next = offset + Long.BYTES;
      int longest = 0;
      int shortest = Integer.MAX_VALUE;
      for (int i = from; i < to; i++) {
        int length = ByteArrays.intAt(entries, starts[i]);
        int key = starts[i] + EntryCursor.HEADER;
        words[i] = ByteArrays.prefix(entries, key + next, key + length);
        longest = Math.max(longest, length);
        shortest = Math.min(shortest, length);
      }
      if (longest > next) {
        push(from, to, next);
      } else if (shortest < longest) {
        for (int i = from; i < to; i++) {
          words[i] = ByteArrays.intAt(entries, starts[i]);
        }
        push(from, to, LENGTHS);
      }
    }
  }

  private static int digit(long word, int shift, int mask) {
    return (int) ((word ^ Long.MIN_VALUE) >>> shift) & mask;
  }
}
