package dev.trefoil.cli.assist;

/**
 * A word that may be typed at a place.
 *
 * @param detail its type or signature, on one line
 */
public record Completion(String word, Kind kind, String detail) {
  /** What sort of thing the word names. */
  public enum Kind {
    FIELD,
    KEY,
    VALUE,
    VARIABLE,
    FUNCTION,
    TYPE,
    KEYWORD
  }
}
