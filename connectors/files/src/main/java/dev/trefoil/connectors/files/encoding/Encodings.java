package dev.trefoil.connectors.files.encoding;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.Display;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells a file's encoding from its first bytes. */
public final class Encodings {
  private static final int WIDE_SAMPLE = 4096;

  /** How files start that people mistake for text, in hexadecimal. */
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "504b0304", "a zip archive or a workbook",
          "d0cf11e0a1b11ae1", "an Excel workbook or another Office document",
          "5041523115", "a Parquet file",
          "255044462d312e", "a PDF document",
          "377abcaf271c", "a 7z archive",
          "526172211a07", "a RAR archive",
          "53514c69746520666f726d6174203300", "an SQLite database",
          "4f626a01", "an Avro file",
          "1f8b08", "compressed with gzip");

  private Encodings() {}

  /** The named encoding, or an {@link IllegalArgumentException} with a message for users. */
  public static Charset named(String name) {
    try {
      return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "there is no encoding "
              + Display.quoted(name)
              + "; some that exist are UTF-8, UTF-16LE, windows-1250, ISO-8859-2 and Shift_JIS",
          e);
    }
  }

  /** The encoding that a byte-order mark declares. */
  static @Nullable Charset marked(byte[] head) {
    String start = hex(head);
    if (start.startsWith("fffe0000") || start.startsWith("0000feff")) {
      return Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return start.startsWith("ff") ? UTF_16LE : UTF_16BE;
    }
    return start.startsWith("efbbbf") ? UTF_8 : null;
  }

  static void refuseOtherFormats(String file, byte[] head) throws InputException {
    String start = hex(head);
    for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
      if (start.startsWith(kind.getKey())) {
        throw new InputException(file, "the file is not text: it is " + kind.getValue());
      }
    }
  }

  private static String hex(byte[] head) {
    return HexFormat.of().formatHex(head, 0, Math.min(head.length, 16));
  }

  /** UTF-16 or UTF-32 without a mark, which show by the zeros beside their ASCII characters. */
  static @Nullable Charset wide(byte[] head) {
    int length = Math.min(head.length, WIDE_SAMPLE) & ~1;
    int[] zeros = new int[4];
    boolean anyBreak = false;
    boolean wideBreak = false;
    for (int at = 0; at < length; at++) {
      zeros[at & 3] += head[at] == 0 ? 1 : 0;
      anyBreak |= head[at] == '\n';
      wideBreak |= head[at] == '\n' && head[at ^ 1] == 0;
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (Math.max(even, odd) < Math.max(2, length / 50) || (anyBreak && !wideBreak)) {
      return null;
    }
    if (4 * Math.min(even, odd) < Math.max(even, odd)) {
      return odd > even ? UTF_16LE : UTF_16BE;
    }
    if (4 * zeros[3] == length && 4 * zeros[0] < zeros[2]) {
      return Charset.forName("UTF-32LE");
    }
    return 4 * zeros[0] == length && 4 * zeros[3] < zeros[1] ? Charset.forName("UTF-32BE") : null;
  }

  /**
   * Whether more bytes speak against UTF-8 than characters speak for it. A few stray bytes in UTF-8
   * are thus bad records, and do not garble every other accent.
   *
   * @param complete false if the last character may be cut short
   */
  static boolean isCodePage(byte[] head, boolean complete) {
    int balance = 0;
    int stop = complete ? head.length : head.length - 3;
    int at = 0;
    while (at < stop) {
      if (at + ByteWords.SIZE <= stop && ByteWords.isAscii(ByteWords.at(head, at))) {
        at += ByteWords.SIZE;
      } else if (head[at] >= 0) {
        at++;
      } else {
        int length = Utf8.sequenceLength(head, at, head.length);
        balance += length == 0 ? 1 : -1;
        at += Math.max(1, length);
      }
    }
    return balance > 0;
  }

  /** Text may have a stray zero byte, and UTF-8 also fields that are padded with them. */
  static boolean isBinary(byte[] head, boolean codePage) {
    int length = Math.min(head.length, WIDE_SAMPLE);
    int zeros = 0;
    for (int at = 0; at < length; at++) {
      zeros += head[at] == 0 ? 1 : 0;
    }
    return zeros > (codePage ? length / 1000 : length / 2);
  }
}
