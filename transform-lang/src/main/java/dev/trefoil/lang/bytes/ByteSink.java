package dev.trefoil.lang.bytes;

import dev.trefoil.lang.runtime.CtlError;
import java.util.Arrays;

/** A growing array of output. A whole word can be read at any offset up to its size. */
public final class ByteSink {

  private static final int MAX_CAPACITY = Integer.MAX_VALUE - 2 * ByteWords.SIZE;

  private byte[] bytes;
  private int size;

  public ByteSink(int capacity) {
    bytes = new byte[capacity + ByteWords.SIZE];
  }

  /** The array itself, which the next addition may replace. */
  public byte[] array() {
    return bytes;
  }

  public int size() {
    return size;
  }

  /** Drops bytes from the end, or takes in those that were written to {@link #reserve}d room. */
  public void resize(int newSize) {
    size = newSize;
  }

  /** Makes room for {@code count} more bytes, and returns the array. */
  public byte[] reserve(long count) {
    if (count > bytes.length - ByteWords.SIZE - size) {
      grow(size + count);
    }
    return bytes;
  }

  private void grow(long needed) {
    if (needed > MAX_CAPACITY) {
      throw new CtlError("the record would be larger than 2 GiB");
    }
    bytes =
        Arrays.copyOf(bytes, (int) Math.min(MAX_CAPACITY, needed + needed / 4) + ByteWords.SIZE);
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  public void append(char ascii) {
    reserve(1)[size++] = (byte) ascii;
  }

  public void append(byte[] source) {
    append(source, 0, source.length);
  }

  public void append(byte[] source, int from, int to) {
    System.arraycopy(source, from, reserve(to - from), size, to - from);
    size += to - from;
  }

  /**
   * Appends text as UTF-8.
   *
   * @throws CtlError if it holds half of a surrogate pair, for which there is no UTF-8
   */
  public void append(String text) {
    int length = text.length();
    byte[] target = reserve(length);
    int start = size;
    int i = 0;
    for (; i < length && text.charAt(i) < 0x80; i++) {
      target[start + i] = (byte) text.charAt(i);
    }
    size = start + i;
    while (i < length) {
      int codePoint = text.codePointAt(i);
      appendCodePoint(codePoint);
      i += Character.charCount(codePoint);
    }
  }

  private void appendCodePoint(int c) {
    byte[] target = reserve(4);
    if (c < 0x80) {
      target[size++] = (byte) c;
      return;
    }
    if (c < 0x800) {
      target[size++] = (byte) (0xc0 | (c >> 6));
    } else if (c >= Character.MIN_SUPPLEMENTARY_CODE_POINT) {
      target[size++] = (byte) (0xf0 | (c >> 18));
      target[size++] = continuation(c >> 12);
      target[size++] = continuation(c >> 6);
    } else if (Character.isSurrogate((char) c)) {
      throw new CtlError(
          "the text holds half of a character (the surrogate \\u" + Integer.toHexString(c) + ")");
    } else {
      target[size++] = (byte) (0xe0 | (c >> 12));
      target[size++] = continuation(c >> 6);
    }
    target[size++] = continuation(c);
  }

  private static byte continuation(int bits) {
    return (byte) (0x80 | (bits & 0x3f));
  }

  public void appendNumber(long value) {
    if (value == Long.MIN_VALUE) {
      append(Long.toString(value));
      return;
    }
    if (value < 0) {
      append('-');
    }
    appendDigits(Math.abs(value), 1);
  }

  /** Appends a number that is not negative, with zeros before it to fill {@code width}. */
  public void appendDigits(long value, int width) {
    long rest = value;
    int least = Math.max(1, width);
    if (value >= AsciiDigits.WORD_LIMIT || least > ByteWords.SIZE) {
      appendDigits(value / AsciiDigits.WORD_LIMIT, least - ByteWords.SIZE);
      rest = value % AsciiDigits.WORD_LIMIT;
      least = ByteWords.SIZE;
    }
    long digits = AsciiDigits.spread((int) rest);
    int skipped = Math.min(ByteWords.first(digits), ByteWords.SIZE - least);
    ByteWords.put(
        reserve(ByteWords.SIZE), size, (digits | AsciiDigits.ZEROS) >>> (skipped * Byte.SIZE));
    size += ByteWords.SIZE - skipped;
  }

  /** Appends {@code unscaled} with a point before its last {@code scale} digits. */
  public void appendDecimal(long unscaled, int scale) {
    if (unscaled < 0) {
      append('-');
    }
    appendDigits(Math.abs(unscaled), scale + 1);
    if (scale > ByteWords.SIZE) {
      insert(size - scale, '.');
    } else if (scale > 0) {
      byte[] target = reserve(2);
      int point = size++ - scale;
      ByteWords.put(target, point + 1, ByteWords.at(target, point));
      target[point] = '.';
    }
  }

  /** Puts a character before the byte at {@code offset}. */
  public void insert(int offset, char ascii) {
    byte[] target = reserve(1);
    System.arraycopy(target, offset, target, offset + 1, size++ - offset);
    target[offset] = (byte) ascii;
  }
}
