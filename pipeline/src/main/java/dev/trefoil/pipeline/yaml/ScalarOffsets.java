package dev.trefoil.pipeline.yaml;

/** Finds where each character of a scalar's value was written, behind indentation and escapes. */
final class ScalarOffsets {
  private ScalarOffsets() {}

  static int[] of(Node.Scalar scalar) {
    String raw = scalar.span().file().text();
    String text = scalar.text();
    int end = scalar.span().end();
    int at = start(scalar, raw);
    int[] offsets = new int[text.length() + 1];
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean escapes = scalar.style() == Node.Style.DOUBLE_QUOTED;
      while (at < end
          && !Character.isWhitespace(c)
          && raw.charAt(at) != c
          && !(escapes && startsEscape(raw, at))) {
        at++;
      }
      offsets[i] = Math.min(at, end);
      if (at < end && escapes && startsEscape(raw, at)) {
        at +=
            Character.isHighSurrogate(c) && raw.charAt(at + 1) == 'U'
                ? 0
                : escapeLength(raw.charAt(at + 1));
      } else if (at < end && Character.isWhitespace(raw.charAt(at)) == Character.isWhitespace(c)) {
        at += c == '\'' && scalar.style() == Node.Style.SINGLE_QUOTED ? 2 : 1;
      }
    }
    offsets[text.length()] = Math.min(at, end);
    return offsets;
  }

  private static int start(Node.Scalar scalar, String raw) {
    int start = scalar.span().start();
    return switch (scalar.style()) {
      case PLAIN -> start;
      case SINGLE_QUOTED -> raw.indexOf('\'', start) + 1;
      case DOUBLE_QUOTED -> raw.indexOf('"', start) + 1;
      case BLOCK -> Math.max(start, raw.indexOf('\n', start) + 1);
    };
  }

  /** A backslash before a line break stands for no character. */
  private static boolean startsEscape(String raw, int at) {
    return raw.charAt(at) == '\\'
        && at + 1 < raw.length()
        && raw.charAt(at + 1) != '\n'
        && raw.charAt(at + 1) != '\r';
  }

  private static int escapeLength(char letter) {
    return switch (letter) {
      case 'x' -> 4;
      case 'u' -> 6;
      case 'U' -> 10;
      default -> 2;
    };
  }
}
