package dev.trefoil.lang.library.extensions.binary;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of {@code pack}. */
final class Packer {
  private final List<?> values;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int used;

  Packer(List<?> values) {
    this.values = values;
  }

  byte[] pack(List<PackDirective> layout) {
    for (PackDirective item : layout) {
      if (item.letter() == 'x') {
        zeros(Math.max(0, item.count()));
      } else if (item.isFixedText()) {
        text(item, next(item));
      } else {
        int count = item.count() == PackDirective.REST ? values.size() - used : item.count();
        for (int i = 0; i < count; i++) {
          write(item, next(item));
        }
      }
    }
    if (used < values.size()) {
      throw new CtlError(
          "too many values to pack: the format takes " + used + " of " + values.size());
    }
    return out.toByteArray();
  }

  private @Nullable Object next(PackDirective item) {
    if (used == values.size()) {
      throw new CtlError("too few values to pack: none is left for " + item + " after " + used);
    }
    return values.get(used++);
  }

  private void write(PackDirective item, @Nullable Object value) {
    switch (item.letter()) {
      case 'z', 'u' -> text(item, value);
      case 'c', 'C' -> bits(item, character(item, value));
      case 'f', 'd' -> bits(item, fraction(item, value));
      default -> bits(item, whole(item, value));
    }
  }

  private long whole(PackDirective item, @Nullable Object value) {
    if (!(value instanceof Integer || value instanceof Long)) {
      throw mismatch(item, "an integer or a long", value);
    }
    long number = ((Number) value).longValue();
    long most = -1L >>> (Long.SIZE - Byte.SIZE * item.size() + (item.isSigned() ? 1 : 0));
    long least = item.isSigned() ? ~most : 0;
    if (number < least || number > most) {
      throw mismatch(item, "a value from " + least + " to " + most, value);
    }
    return number;
  }

  private long fraction(PackDirective item, @Nullable Object value) {
    if (!(value instanceof Number number)) {
      throw mismatch(item, "a number", value);
    }
    boolean single = item.letter() == 'f';
    boolean infinite = value instanceof Double given && given.isInfinite();
    if (!infinite && Double.isInfinite(single ? number.floatValue() : number.doubleValue())) {
      throw mismatch(item, "a number that fits " + item.size() + " bytes", value);
    }
    return single
        ? Float.floatToIntBits(number.floatValue())
        : Double.doubleToLongBits(number.doubleValue());
  }

  private long character(PackDirective item, @Nullable Object value) {
    if (value instanceof String text
        && text.length() == 1
        && text.charAt(0) >> (Byte.SIZE * item.size()) == 0) {
      return text.charAt(0);
    }
    throw mismatch(item, item.size() == 1 ? "one Latin-1 character" : "one UTF-16 unit", value);
  }

  private void text(PackDirective item, @Nullable Object value) {
    if (!(value instanceof String text)) {
      throw mismatch(item, "a string", value);
    }
    if (text.indexOf(0) >= 0) {
      throw mismatch(item, "text without a zero in it", value);
    }
    ByteBuffer encoded;
    try {
      encoded = item.charset().newEncoder().encode(CharBuffer.wrap(text));
    } catch (CharacterCodingException e) {
      throw mismatch(item, "text without half of a surrogate pair in it", value);
    }
    byte[] bytes = new byte[encoded.remaining()];
    encoded.get(bytes);
    out.writeBytes(bytes);
    if (!item.isFixedText()) {
      zeros(item.size());
    } else if (item.count() != PackDirective.REST) {
      int width = item.count() * item.size();
      if (bytes.length > width) {
        throw mismatch(item, "text of at most " + width + " bytes", value);
      }
      zeros(width - bytes.length);
    }
  }

  private void bits(PackDirective item, long bits) {
    for (int i = 0; i < item.size(); i++) {
      out.write((int) (bits >> item.shift(i)));
    }
  }

  private void zeros(int count) {
    out.writeBytes(new byte[count]);
  }

  private CtlError mismatch(PackDirective item, String wanted, @Nullable Object value) {
    return new CtlError(
        "cannot pack item "
            + (used - 1)
            + ": "
            + item
            + " takes "
            + wanted
            + ", not "
            + Display.quoted(value));
  }
}
