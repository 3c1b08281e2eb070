package dev.trefoil.lang.library.extensions.binary;

import dev.trefoil.lang.runtime.CtlError;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;

/** One call of {@code unpack}. */
final class Unpacker {
  private final byte[] bytes;
  private int at;

  Unpacker(byte[] bytes) {
    this.bytes = bytes;
  }

  List<Object> unpack(List<PackDirective> layout) {
    List<Object> values = new ArrayList<>();
    for (PackDirective item : layout) {
      boolean rest = item.count() == PackDirective.REST;
      if (item.letter() == 'x' || item.isFixedText()) {
        int units = rest ? (bytes.length - at + item.size() - 1) / item.size() : item.count();
        int start = take(item, units * item.size());
        if (item.isFixedText()) {
          values.add(text(item, start, firstZero(item, start, at)));
        }
      } else {
        for (int i = 0; rest ? at < bytes.length : i < item.count(); i++) {
          values.add(read(item));
        }
      }
    }
    return values;
  }

  private Object read(PackDirective item) {
    return switch (item.letter()) {
      case 'z', 'u' -> terminated(item);
      case 'c', 'C' -> String.valueOf((char) bits(item));
      case 'f' -> Double.valueOf(Float.intBitsToFloat((int) bits(item)));
      case 'd' -> Double.valueOf(Double.longBitsToDouble(bits(item)));
      case 'b' -> Integer.valueOf((byte) bits(item));
      case 's' -> Integer.valueOf((short) bits(item));
      case 'I', 'l' -> Long.valueOf(bits(item));
      default -> Integer.valueOf((int) bits(item));
    };
  }

  private long bits(PackDirective item) {
    int start = take(item, item.size());
    long bits = 0;
    for (int i = 0; i < item.size(); i++) {
      bits |= Byte.toUnsignedLong(bytes[start + i]) << item.shift(i);
    }
    return bits;
  }

  private String terminated(PackDirective item) {
    int start = at;
    int end = firstZero(item, start, bytes.length);
    if (end == bytes.length) {
      throw new CtlError(
          "too few bytes to unpack: no zero ends the " + item + " text at offset " + start);
    }
    at = end + item.size();
    return text(item, start, end);
  }

  /** Where the first unit that is all zeros starts, or else the limit. */
  private int firstZero(PackDirective item, int start, int limit) {
    for (int i = start; i <= limit - item.size(); i += item.size()) {
      if (bytes[i] == 0 && bytes[i + item.size() - 1] == 0) {
        return i;
      }
    }
    return limit;
  }

  private String text(PackDirective item, int start, int end) {
    try {
      return item.charset()
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, start, end - start))
          .toString();
    } catch (CharacterCodingException e) {
      throw new CtlError(
          "the " + item + " text at offset " + start + " is not " + item.charset(), e);
    }
  }

  /** Moves past some bytes, and gives the offset of the first. */
  private int take(PackDirective item, int length) {
    int left = bytes.length - at;
    if (length > left) {
      throw new CtlError(
          "too few bytes to unpack: "
              + item
              + " needs "
              + length
              + " at offset "
              + at
              + ", but finds "
              + left);
    }
    at += length;
    return at - length;
  }
}
