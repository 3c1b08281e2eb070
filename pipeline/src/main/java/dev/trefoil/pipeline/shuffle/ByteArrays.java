package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.concurrent.ThreadLocalRandom;

/** Numbers, hashes and key prefixes in arrays of bytes. Fixed-width numbers are big-endian. */
final class ByteArrays {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** 2^64 divided by the golden ratio. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /** Random, so that no input can be made of keys that collide. No result depends on it. */
  private static final long SEED = ThreadLocalRandom.current().nextLong();

  private ByteArrays() {}

  /** Seven bits a byte, lowest first. The value counts as unsigned. */
  static void appendVarint(ByteSink out, long value) {
    byte[] bytes = out.reserve(10);
    int at = out.size();
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[at++] = (byte) (rest | 0x80);
    }
    bytes[at] = (byte) rest;
    out.resize(at + 1);
  }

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

  /** The array must have eight spare bytes after the range. */
  static int hash(byte[] bytes, int from, int to) {
    long hash = SEED + to - from;
    for (int at = from; at < to; at += Long.BYTES) {
      long word = hash ^ prefix(bytes, at, to);
      hash = (word * MIXER) ^ Math.multiplyHigh(word, MIXER);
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
