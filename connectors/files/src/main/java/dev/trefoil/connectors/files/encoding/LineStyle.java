package dev.trefoil.connectors.files.encoding;

import dev.trefoil.lang.runtime.Display;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Map;

/**
 * How the lines of an output become bytes.
 *
 * @param encoding the name of one that writes no byte-order mark by itself, since each part of a
 *     file is encoded apart
 * @param marked whether the file starts with a byte-order mark
 */
public record LineStyle(String encoding, boolean marked, String lineBreak) implements Serializable {
  public static final LineStyle DEFAULT = new LineStyle("UTF-8", false, "\n");

  /** The encodings that need a mark, each with the one that follows the mark. */
  private static final Map<String, String> MARKED =
      Map.of(
          "UTF-16", "UTF-16LE",
          "UTF-32", "UTF-32LE",
          "x-UTF-16LE-BOM", "UTF-16LE",
          "X-UTF-32LE-BOM", "UTF-32LE",
          "X-UTF-32BE-BOM", "UTF-32BE");

  /** Throws {@link IllegalArgumentException}, with a message for users, for an unusable name. */
  public static LineStyle of(String encoding, String lineBreak) {
    Charset charset = Encodings.named(encoding);
    String name = charset.name();
    if (!charset.canEncode() || !charset.newEncoder().canEncode(lineBreak)) {
      throw new IllegalArgumentException("lines cannot be written in " + name);
    }
    return new LineStyle(MARKED.getOrDefault(name, name), MARKED.containsKey(name), lineBreak);
  }

  /** With a byte-order mark, if the encoding has one. */
  public LineStyle withMark() {
    return new LineStyle(encoding, isUnicode(), lineBreak);
  }

  /** What a file starts with: its mark, if it has one, and the text. */
  public byte[] start(String text) {
    return bytes(marked ? "\ufeff" + text : text);
  }

  /** For text of which the encoding has every character. */
  public byte[] bytes(String text) {
    return text.getBytes(charset());
  }

  /** Throws {@link IllegalArgumentException}, with a message for users, if it lacks a character. */
  public void require(String what, String text) {
    int lacking = firstLacking(text);
    if (lacking >= 0) {
      throw new IllegalArgumentException(
          what + " " + Display.quoted(text) + " cannot be written: " + lacks(lacking));
    }
  }

  /**
   * The first character that would not read back as it was, or -1. Some encodings put a similar
   * character for one that they lack, as Shift_JIS puts a backslash for the yen sign.
   */
  int firstLacking(String text) {
    if (isUnicode()) {
      return -1;
    }
    Charset charset = charset();
    return text.codePoints()
        .filter(
            character -> {
              String alone = Character.toString(character);
              return !new String(alone.getBytes(charset), charset).equals(alone);
            })
        .findFirst()
        .orElse(-1);
  }

  String lacks(int character) {
    return "%s has no character %s (U+%04X)"
        .formatted(encoding, Display.quoted(Character.toString(character)), character);
  }

  Charset charset() {
    return Charset.forName(encoding);
  }

  boolean isUnicode() {
    return encoding.startsWith("UTF-");
  }
}
