package dev.trefoil.cli;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes users' text safe to show: it escapes the characters that would control a terminal or hide
 * other text.
 */
public final class TerminalText {
  /** Pairs of a first and a last character that take two columns. */
  private static final int[] WIDE = {
    0x1100, 0x115f, 0x2e80, 0xa4cf, 0xac00, 0xd7a3, 0xf900, 0xfaff, 0xfe30, 0xfe6f, 0xff00, 0xff60,
    0xffe0, 0xffe6, 0x1f300, 0x1f64f, 0x1f680, 0x1f6ff, 0x1f900, 0x1faff, 0x20000, 0x3fffd
  };

  private TerminalText() {}

  /** The text on one line, with escapes as in a double-quoted string of YAML or JSON. */
  public static String line(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints().forEach(c -> shown.append(escaped(c)));
    return shown.toString();
  }

  /** As {@link #line}, but line breaks stay. */
  public static String lines(String text) {
    return Stream.of(text.split("\r?\n", -1))
        .map(TerminalText::line)
        .collect(Collectors.joining("\n"));
  }

  /** A string that YAML and JSON both read as this text. */
  public static String quoted(String text) {
    return '"' + line(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  private static String escaped(int c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> isHidden(c) ? "\\u" + HexFormat.of().toHexDigits((char) c) : Character.toString(c);
    };
  }

  private static boolean isHidden(int c) {
    boolean turnsDirection = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    return Character.isISOControl(c)
        || turnsDirection
        || c == 0xfeff
        || c == 0xfffe
        || c == 0xffff
        || Character.getType(c) == Character.SURROGATE;
  }

  /** How many columns of a terminal the text takes. */
  public static int width(String text) {
    return text.codePoints().map(TerminalText::width).sum();
  }

  private static int width(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    int found = Arrays.binarySearch(WIDE, c);
    return found >= 0 || found % 2 == 0 ? 2 : 1;
  }

  /** The text, or as much of it as fits before an ellipsis. */
  public static String cut(String text, int columns) {
    if (width(text) <= columns) {
      return text;
    }
    int end = 0;
    for (int used = width(text.codePointAt(0));
        used < columns;
        used += width(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    return text.substring(0, end) + "…";
  }
}
