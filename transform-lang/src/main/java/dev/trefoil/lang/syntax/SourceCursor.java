package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.Span;
import java.util.function.IntPredicate;

/** A position in source text. Past the end it reads the character zero. */
final class SourceCursor {
  private final Snippet source;
  private final String text;
  private int position;

  SourceCursor(Snippet source) {
    this.source = source;
    this.text = source.text();
  }

  int position() {
    return position;
  }

  boolean atEnd() {
    return position >= text.length();
  }

  char peek(int ahead) {
    int at = position + ahead;
    return at >= 0 && at < text.length() ? text.charAt(at) : 0;
  }

  char next() {
    return text.charAt(position++);
  }

  void skip(int count) {
    position = Math.min(text.length(), position + count);
  }

  boolean sees(String expected) {
    return text.startsWith(expected, position);
  }

  boolean take(String expected) {
    boolean found = sees(expected);
    position += found ? expected.length() : 0;
    return found;
  }

  String takeWhile(IntPredicate wanted) {
    int start = position;
    while (!atEnd() && wanted.test(peek(0))) {
      position++;
    }
    return text.substring(start, position);
  }

  /** Whether the text ahead matches a template, in which {@code 9} stands for any digit. */
  boolean seesShape(String shape) {
    for (int i = 0; i < shape.length(); i++) {
      if (shape.charAt(i) == '9' ? !isDigit(peek(i)) : peek(i) != shape.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  String textFrom(int start) {
    return text.substring(start, position);
  }

  Span spanFrom(int start) {
    return source.span(start, position);
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
