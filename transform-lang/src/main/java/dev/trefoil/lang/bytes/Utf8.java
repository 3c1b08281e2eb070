package dev.trefoil.lang.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Checks UTF-8 as strictly as the standard does: no overlong forms and no surrogates. */
public final class Utf8 {
  /** More bytes than a message shows of a text, however many each character takes. */
  public static final int EXCERPT_SIZE = 400;

  /** What messages say of a text that is not valid. */
  public static final String INVALID =
      "is not in the encoding that the file is read in; set encoding, or save the file as UTF-8";

  private Utf8() {}

  public static boolean isValid(byte[] bytes, int from, int to) {
    return firstInvalid(bytes, from, to) == to;
  }

  /** The text, with each byte that is not UTF-8 spelled like {@code \xE9}, so that none is lost. */
  public static String show(byte[] bytes, int from, int to) {
    if (isValid(bytes, from, to)) {
      return new String(bytes, from, to - from, UTF_8);
    }
    StringBuilder text = new StringBuilder();
    int start = from;
    while (start < to) {
      int stop = firstInvalid(bytes, start, to);
      text.append(new String(bytes, start, stop - start, UTF_8));
      if (stop < to) {
        text.append("\\x").append(HexFormat.of().withUpperCase().toHexDigits(bytes[stop]));
      }
      start = stop + 1;
    }
    return text.toString();
  }

  /** The offset of the first byte that is not part of a whole, valid character; else {@code to}. */
  public static int firstInvalid(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      int length;
      if (bytes[at] < 0) {
        length = sequenceLength(bytes, at, to);
      } else {
        length =
            at + ByteWords.SIZE <= bytes.length
                ? ByteWords.first(ByteWords.nonAscii(ByteWords.at(bytes, at)))
                : 1;
      }
      if (length == 0) {
        return at;
      }
      at += length;
      while (at + ByteWords.SIZE <= to && ByteWords.isAscii(ByteWords.at(bytes, at))) {
        at += ByteWords.SIZE;
      }
    }
    return to;
  }

  /** The length of the sequence of several bytes that starts here, or 0 if it is malformed. */
  public static int sequenceLength(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xff;
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || length > to - at) {
      return 0;
    }
    for (int i = 1; i < length; i++) {
      if ((bytes[at + i] & 0xc0) != 0x80) {
        return 0;
      }
    }
    int second = bytes[at + 1] & 0xff;
    boolean overlong = (lead == 0xe0 && second < 0xa0) || (lead == 0xf0 && second < 0x90);
    boolean surrogate = lead == 0xed && second > 0x9f;
    boolean pastUnicode = lead == 0xf4 && second > 0x8f;
    return overlong || surrogate || pastUnicode ? 0 : length;
  }
}
