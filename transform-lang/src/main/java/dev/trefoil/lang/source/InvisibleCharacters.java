package dev.trefoil.lang.source;

import java.util.Locale;
import java.util.Optional;

/** Finds characters that look like a space or like nothing, which come with pasted text. */
public final class InvisibleCharacters {
  private InvisibleCharacters() {}

  /** The first one in a span. */
  public static Optional<Span> firstIn(Span span) {
    String text = span.text();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      if (isInvisible(text.codePointAt(at))) {
        return Optional.of(
            span.file().span(span.start() + at, span.start() + text.offsetByCodePoints(at, 1)));
      }
    }
    return Optional.empty();
  }

  /** Such as {@code U+00A0 (no-break space)}. */
  public static String name(int character) {
    String name = Character.getName(character);
    return String.format(Locale.ROOT, "U+%04X", character)
        + (name == null ? "" : " (" + name.toLowerCase(Locale.ROOT) + ")");
  }

  private static boolean isInvisible(int character) {
    return switch (Character.getType(character)) {
      case Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
      case Character.SPACE_SEPARATOR, Character.CONTROL -> " \t\r\n".indexOf(character) < 0;
      default -> false;
    };
  }

  /** The same error, which also names such a character if the text that it is about has one. */
  static Diagnostic named(Diagnostic error) {
    Span span = error.span();
    if (error.message().contains("U+") || span.text().contains("\n")) {
      return error;
    }
    return firstIn(span)
        .map(
            found ->
                Diagnostic.error(
                    span,
                    error.message()
                        + "; column "
                        + found.column()
                        + " holds the invisible character "
                        + name(found.text().codePointAt(0)),
                    error.hint()))
        .orElse(error);
  }
}
