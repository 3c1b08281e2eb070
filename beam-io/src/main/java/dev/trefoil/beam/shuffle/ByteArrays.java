package dev.trefoil.beam.shuffle;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Big-endian numbers in arrays. */
final class ByteArrays {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** 2^64 divided by the golden ratio. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private ByteArrays() {}

  static int intAt(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at);
  }

  static void putInt(byte[] bytes, int at, int value) {
    INTS.set(bytes, at, value);
  }

  static long longAt(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static void putLong(byte[] bytes, int at, long value) {
    LONGS.set(bytes, at, value);
  }

  /** The array must have a word of room after the range. */
  static int hash(byte[] bytes, int from, int to) {
    long hash = (long) to - from;
    for (int at = from; at < to; at += Long.BYTES) {
      hash = (hash ^ prefix(bytes, at, to)) * MIXER;
      hash ^= hash >>> Integer.SIZE;
    }
    return (int) ((hash * MIXER) >>> Integer.SIZE);
  }

  /** Up to eight bytes, padded with zeros, as a number whose signed order is their unsigned one. */
  static long prefix(byte[] bytes, int from, int to) {
    int count = to - from;
    if (count <= 0) {
      return Long.MIN_VALUE;
    }
    long word = longAt(bytes, from);
    return (count >= Long.BYTES ? word : word & (-1L << (8 * (Long.BYTES - count))))
        ^ Long.MIN_VALUE;
  }
}
