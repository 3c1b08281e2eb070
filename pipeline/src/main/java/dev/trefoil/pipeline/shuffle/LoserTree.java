package dev.trefoil.pipeline.shuffle;

/**
 * Finds the least key among some cursors, with one comparison for each level of a tournament. Of
 * equal keys, that of the first cursor wins.
 *
 * <p>The first 14 bytes of each key are kept in two numbers, small enough to be compared by
 * subtraction. A merge's comparisons are as good as random, so this spares a branch that the
 * processor would guess wrongly half of the time.
 */
final class LoserTree {
  private static final int BYTES_PER_WORD = 7;
  private static final int LENGTH_BITS = 4;

  /** Stands for the length of a key that does not fit the two numbers. */
  private static final int LONG_KEY = 2 * BYTES_PER_WORD + 1;

  private static final long ENDED = 1L << (Byte.SIZE * BYTES_PER_WORD);

  private final EntryCursor[] cursors;
  private final long[] highs;

  /** The second seven bytes, above the length. */
  private final long[] lows;

  /** The winner, and then the loser of each match. */
  private final int[] nodes;

  /** Each of its cursors is to be given by {@link #set} or {@link #end} before {@link #start}. */
  LoserTree(int size) {
    cursors = new EntryCursor[size];
    highs = new long[Math.max(1, size)];
    lows = new long[highs.length];
    nodes = new int[highs.length];
    highs[0] = ENDED;
  }

  /** Takes a cursor's current key. */
  void set(int index, EntryCursor cursor) {
    if (cursors[index] != cursor) {
      cursors[index] = cursor;
    }
    int length = Math.min(cursor.keyEnd - cursor.keyStart, LONG_KEY);
    highs[index] = word(cursor, 0);
    lows[index] = (word(cursor, BYTES_PER_WORD) << LENGTH_BITS) | length;
  }

  private static long word(EntryCursor cursor, int offset) {
    long prefix = ByteArrays.prefix(cursor.buffer, cursor.keyStart + offset, cursor.keyEnd);
    return (prefix ^ Long.MIN_VALUE) >>> Byte.SIZE;
  }

  /** Notes that a cursor has no more entries. */
  void end(int index) {
    highs[index] = ENDED;
    lows[index] = 0;
  }

  void start() {
    nodes[0] = play(1);
  }

  private int play(int node) {
    if (node >= nodes.length) {
      return node - nodes.length;
    }
    int left = play(2 * node);
    int right = play(2 * node + 1);
    boolean leftWins = wins(left, right, highs[left] - highs[right], lows[left] - lows[right]) != 0;
    nodes[node] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  /** Finds the next winner, after the last one's key has changed. */
  void replay() {
    int winner = nodes[0];
    long high = highs[winner];
    long low = lows[winner];
    for (int node = (winner + nodes.length) >>> 1; node > 0; node >>>= 1) {
      int rival = nodes[node];
      long highGap = highs[rival] - high;
      long lowGap = lows[rival] - low;
      long swaps = wins(rival, winner, highGap, lowGap);
      int exchange = (rival ^ winner) & (int) swaps;
      nodes[node] = rival ^ exchange;
      winner ^= exchange;
      high += highGap & swaps;
      low += lowGap & swaps;
    }
    nodes[0] = winner;
  }

  /** All ones if the first wins, and zero if not. */
  private long wins(int first, int second, long highGap, long lowGap) {
    if ((highGap | lowGap | (~lows[first] & LONG_KEY)) == 0) {
      return longKeyWins(first, second);
    }
    return (highGap + ((lowGap + ((first - second) >> 31)) >> 63)) >> 63;
  }

  private long longKeyWins(int first, int second) {
    EntryCursor other = cursors[second];
    int order = cursors[first].compareKey(other.buffer, other.keyStart, other.keyEnd);
    return (order != 0 ? order : first - second) >> 31;
  }

  int winner() {
    return nodes[0];
  }

  boolean isEmpty() {
    return highs[nodes[0]] == ENDED;
  }
}
