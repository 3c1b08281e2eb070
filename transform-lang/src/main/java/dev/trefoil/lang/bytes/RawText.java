package dev.trefoil.lang.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/**
 * A string that is still valid UTF-8 in a reader's buffer. It is decoded only if something asks for
 * it, and is valid until the reader moves on.
 */
public final class RawText {
  private byte[] bytes = {};
  private int from;
  private int to;
  private @Nullable String decoded;

  public void pointAt(byte[] buffer, int start, int end) {
    // Storing a reference costs more than comparing one.
    if (bytes != buffer) {
      bytes = buffer;
    }
    from = start;
    to = end;
    decoded = null;
  }

  public String value() {
    if (decoded == null) {
      decoded = new String(bytes, from, to - from, UTF_8);
    }
    return decoded;
  }

  /** In bytes. */
  public int length() {
    return to - from;
  }

  public void copyTo(ByteSink sink) {
    sink.append(bytes, from, to);
  }

  /** The buffer, which must not be changed. */
  public byte[] bytes() {
    return bytes;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public boolean hasBytes(byte[] utf8) {
    if (to - from != utf8.length) {
      return false;
    }
    // Texts are mostly short, where a loop beats the call of a vectorised comparison.
    int difference = 0;
    for (int i = 0; i < utf8.length; i++) {
      difference |= bytes[from + i] ^ utf8[i];
    }
    return difference == 0;
  }
}
