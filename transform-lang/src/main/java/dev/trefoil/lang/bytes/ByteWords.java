package dev.trefoil.lang.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Looks at eight bytes at once. A search gives <i>marks</i>: a word in which the top bit of each
 * matching byte is set. The first mark is always a match, but a later one may be false.
 */
public final class ByteWords {
  public static final int SIZE = Long.BYTES;

  private static final long ONES = 0x0101010101010101L;
  private static final long TOP_BITS = 0x8080808080808080L;
  private static final long LINE_FEEDS = '\n' * ONES;
  private static final long RETURNS = '\r' * ONES;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private ByteWords() {}

  public static long at(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  public static void put(byte[] bytes, int offset, long word) {
    LONGS.set(bytes, offset, word);
  }

  /** The pattern with which to search for an ASCII character. */
  public static long repeat(char ascii) {
    return ascii * ONES;
  }

  public static long matches(long word, long pattern) {
    long difference = word ^ pattern;
    return (difference - ONES) & ~difference & TOP_BITS;
  }

  public static long lineBreaks(long word) {
    return matches(word, LINE_FEEDS) | matches(word, RETURNS);
  }

  /** The offset of the next byte that is the pattern's or at most a return. There must be one. */
  public static int findOrControl(byte[] bytes, int from, long pattern) {
    for (int at = from; ; at += SIZE) {
      long word = at(bytes, at);
      // One test for all that is below 14 costs less than one for each line break.
      long marks = (((word ^ pattern) - ONES) | (word - RETURNS - ONES)) & ~word & TOP_BITS;
      if (marks != 0) {
        return at + first(marks);
      }
    }
  }

  /** The offset of the next byte that is the pattern's or a line break. There must be one. */
  public static int findOrLineBreak(byte[] bytes, int from, long pattern) {
    int at = findOrControl(bytes, from, pattern);
    while (bytes[at] != (byte) pattern && bytes[at] != '\n' && bytes[at] != '\r') {
      at = findOrControl(bytes, at + 1, pattern);
    }
    return at;
  }

  /** Marks the bytes below the space. */
  public static long controls(long word) {
    return (word - ' ' * ONES) & ~word & TOP_BITS;
  }

  public static boolean isAscii(long word) {
    return (word & TOP_BITS) == 0;
  }

  /** Marks the bytes that are not ASCII. */
  static long nonAscii(long word) {
    return word & TOP_BITS;
  }

  /** The index of the first marked byte, or {@link #SIZE} if there is none. */
  public static int first(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }
}
