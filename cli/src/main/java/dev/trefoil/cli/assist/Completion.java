package dev.trefoil.cli.assist;

/**
 * One suggestion for completing the word at the cursor.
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
