package dev.trefoil.pipeline.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.RawText;

/**
 * UTF-8 in which half of a surrogate pair keeps its own three bytes. So every string has bytes, and
 * their unsigned order is that of its code points.
 */
public final class LenientUtf8 {
  private LenientUtf8() {}

  public static void append(String text, ByteSink out) {
    byte[] bytes = out.reserve(text.length());
    int start = out.size();
    int ascii = 0;
    for (; ascii < text.length() && text.charAt(ascii) < 0x80; ascii++) {
      bytes[start + ascii] = (byte) text.charAt(ascii);
    }
    out.resize(start + ascii);
    for (int i = ascii; i < text.length(); ) {
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      int more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
      out.append((char) (more == 0 ? point : (0xFF80 >> more) | (point >> (6 * more))));
      for (int shift = 6 * (more - 1); shift >= 0; shift -= 6) {
        out.append((char) (0x80 | ((point >> shift) & 0x3F)));
      }
    }
  }

  /** The text as a record's slot: {@code raw}, pointed at the bytes, if they are strict UTF-8. */
  public static Object slotOf(byte[] bytes, int from, int to, RawText raw) {
    int half = nextSurrogate(bytes, from, to);
    if (half == to) {
      raw.pointAt(bytes, from, to);
      return raw;
    }
    StringBuilder text = new StringBuilder();
    int at = from;
    for (; half < to; at = half + 3, half = nextSurrogate(bytes, at, to)) {
      text.append(new String(bytes, at, half - at, UTF_8));
      text.append((char) (0xD000 | ((bytes[half + 1] & 0x3F) << 6) | (bytes[half + 2] & 0x3F)));
    }
    return text.append(new String(bytes, at, to - at, UTF_8)).toString();
  }

  private static int nextSurrogate(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && !(bytes[at] == (byte) 0xED && (bytes[at + 1] & 0xFF) >= 0xA0)) {
      at++;
    }
    return at;
  }
}
