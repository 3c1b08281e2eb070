package dev.trefoil.lang.format;

import java.util.ArrayList;
import java.util.List;

/** A run of one letter in a date pattern, outside quotes, which stands for one part of a date. */
record DateToken(char letter, int start, int end) {
  /** The tokens of a pattern without a prefix, in order. */
  static List<DateToken> of(String pattern) {
    List<DateToken> tokens = new ArrayList<>();
    boolean quoted = false;
    int next = 0;
    while (next < pattern.length()) {
      int start = next++;
      char c = pattern.charAt(start);
      if (c == '\'') {
        quoted = !quoted;
      } else if (!quoted && c <= 'z' && Character.isLetter(c)) {
        while (next < pattern.length() && pattern.charAt(next) == c) {
          next++;
        }
        tokens.add(new DateToken(c, start, next));
      }
    }
    return tokens;
  }

  /** Whether one of the tokens has one of the letters. */
  static boolean any(List<DateToken> tokens, String letters) {
    return tokens.stream().anyMatch(token -> token.is(letters));
  }

  boolean is(String letters) {
    return letters.indexOf(letter) >= 0;
  }

  int width() {
    return end - start;
  }

  String text() {
    return String.valueOf(letter).repeat(width());
  }
}
