package dev.trefoil.lang.syntax;

import dev.trefoil.lang.runtime.DateUnit;
import dev.trefoil.lang.types.Primitive;
import java.util.Optional;
import java.util.Set;

/** The words that the language reserves. */
public final class Keywords {
  private static final Set<String> GRAMMAR =
      Set.of(
          "break",
          "case",
          "continue",
          "default",
          "do",
          "else",
          "false",
          "for",
          "foreach",
          "function",
          "if",
          "import",
          "null",
          "return",
          "switch",
          "true",
          "void",
          "while");

  private Keywords() {}

  /** The reserved words that are neither types nor units. */
  public static Set<String> keywords() {
    return GRAMMAR;
  }

  /** Whether a word can never name a variable or a function. */
  public static boolean isReserved(String word) {
    return GRAMMAR.contains(word) || isPrimitiveType(word) || dateUnit(word).isPresent();
  }

  /** {@code variant} is missing: many programs from before that type existed use it as a name. */
  static boolean isPrimitiveType(String word) {
    return !word.equals("variant") && Primitive.named(word).isPresent();
  }

  static Optional<DateUnit> dateUnit(String word) {
    for (DateUnit unit : DateUnit.values()) {
      if (unit.toString().equals(word)) {
        return Optional.of(unit);
      }
    }
    return Optional.empty();
  }

  /** Whether text has the shape of a name. */
  public static boolean isName(String text) {
    return !text.isEmpty()
        && startsName(text.charAt(0))
        && text.chars().allMatch(Keywords::continuesName);
  }

  static boolean startsName(int c) {
    return c == '_' || Character.isLetter(c);
  }

  static boolean continuesName(int c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  /** The hint for a keyword that stands where a field of its name may have been meant. */
  public static String fieldHint(String keyword) {
    return "'" + keyword + "' is a keyword; a field of that name is $in.0." + keyword;
  }
}
