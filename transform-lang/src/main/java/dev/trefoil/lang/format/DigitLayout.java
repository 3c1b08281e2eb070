package dev.trefoil.lang.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Tests text against an ASCII template in which each zero stands for any digit, eight bytes at a
 * time.
 */
final class DigitLayout {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long TOP_BITS = 0x8080808080808080L;

  private final byte[] template;

  /**
   * For each byte, what carries its difference from the template into the top bit if that is too
   * large.
   */
  private final byte[] margins;

  DigitLayout(byte[] template) {
    this.template = template;
    this.margins = new byte[template.length];
    for (int i = 0; i < template.length; i++) {
      margins[i] = (byte) (template[i] == '0' ? 0x7F - 9 : 0x7F);
    }
  }

  /** The bytes must be at least as long as the template. */
  boolean fits(byte[] bytes, int from) {
    int last = template.length - Long.BYTES;
    long faults = 0;
    if (last < 0) {
      for (int i = 0; i < template.length; i++) {
        int difference = (bytes[from + i] ^ template[i]) & 0xFF;
        faults |= difference | (difference + margins[i]);
      }
    } else {
      faults = faultsAt(bytes, from, last);
      for (int at = 0; at < last; at += Long.BYTES) {
        faults |= faultsAt(bytes, from, at);
      }
    }
    return (faults & TOP_BITS) == 0;
  }

  private long faultsAt(byte[] bytes, int from, int at) {
    long difference = (long) WORDS.get(bytes, from + at) ^ (long) WORDS.get(template, at);
    return difference | (difference + (long) WORDS.get(margins, at));
  }

  /** The number that two digits spell. */
  static int pair(byte[] bytes, int at) {
    return (bytes[at] - '0') * 10 + bytes[at + 1] - '0';
  }

  static void putPair(byte[] out, int at, int value) {
    out[at] = (byte) ('0' + value / 10);
    out[at + 1] = (byte) ('0' + value % 10);
  }
}
