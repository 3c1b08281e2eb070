package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.ByteWords;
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

  private static final int SHORT_RANGE = 32;
  private static final int MAX_ESTIMATE = 1 << 18;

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

  /** Appends a range. Most are a few words long, for which a loop beats the call of a copy. */
  static void append(ByteSink out, byte[] source, int from, int to) {
    int length = to - from;
    if (length > SHORT_RANGE || to > source.length - Long.BYTES) {
      out.append(source, from, to);
      return;
    }
    byte[] target = out.reserve(length);
    int at = out.size();
    for (int i = 0; i < length; i += Long.BYTES) {
      ByteWords.put(target, at + i, ByteWords.at(source, from + i));
    }
    out.resize(at + length);
  }

  /**
   * Makes room for more items like those that it holds, so that it need not grow in small steps.
   */
  static void reserveInProportion(ByteSink out, int items, int moreItems) {
    out.reserve(Math.min(MAX_ESTIMATE, (long) out.size() * moreItems / Math.max(1, items)));
  }

  /** Both arrays must have eight spare bytes after the range. */
  static boolean equal(byte[] a, int fromA, byte[] b, int fromB, int length) {
    long difference = 0;
    int at = 0;
    for (; at + Long.BYTES <= length; at += Long.BYTES) {
      difference |= ByteWords.at(a, fromA + at) ^ ByteWords.at(b, fromB + at);
    }
    long last = ByteWords.at(a, fromA + at) ^ ByteWords.at(b, fromB + at);
    return (difference | firstBytes(last, length - at)) == 0;
  }

  /** The first bytes, fewer than eight, of a word from {@link ByteWords}. */
  private static long firstBytes(long word, int count) {
    return word & ~(-1L << (Byte.SIZE * count));
  }

  /** The array must have eight spare bytes after the range. */
  static int hash(byte[] bytes, int from, int to) {
    long hash = SEED + to - from;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      hash = mix(hash ^ ByteWords.at(bytes, at));
    }
    hash = mix(hash ^ firstBytes(ByteWords.at(bytes, at), to - at));
    return (int) ((hash * MIXER) >>> Integer.SIZE);
  }

  private static long mix(long word) {
    return (word * MIXER) ^ Math.multiplyHigh(word, MIXER);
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
