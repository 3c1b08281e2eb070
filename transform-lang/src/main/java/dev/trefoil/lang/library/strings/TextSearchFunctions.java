package dev.trefoil.lang.library.strings;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import org.jspecify.annotations.Nullable;

/** Functions that look for plain text, not a regular expression, inside a text. */
public final class TextSearchFunctions {
  private TextSearchFunctions() {}

  @CtlFunction("Whether the part occurs in the text; false for a null text.")
  @Example(code = "contains(\"lantern\", \"ant\")", gives = "true")
  public static boolean contains(@Nullable String text, String part) {
    return text != null && text.contains(part);
  }

  @CtlFunction("Whether the text begins with the prefix; false for a null text.")
  @Example(code = "startsWith(\"INV-204\", \"INV\")", gives = "true")
  public static boolean startsWith(@Nullable String text, String prefix) {
    return text != null && text.startsWith(prefix);
  }

  @CtlFunction("Whether the text ends with the suffix; false for a null text.")
  @Example(code = "endsWith(\"ledger.CSV\", \".csv\")", gives = "false")
  public static boolean endsWith(@Nullable String text, String suffix) {
    return text != null && text.endsWith(suffix);
  }

  @CtlFunction("Where the part first occurs, counted from 0; -1 if nowhere, or for a null text.")
  @Example(code = "indexOf(\"a/b/c\", \"/\")", gives = "1")
  public static int indexOf(@Nullable String text, String part) {
    return text == null ? -1 : text.indexOf(part);
  }

  @CtlFunction("Searches from an index on.")
  @Example(code = "indexOf(\"a/b/c\", \"/\", 2)", gives = "3")
  public static int indexOf(@Nullable String text, String part, int from) {
    return text == null ? -1 : text.indexOf(part, from);
  }

  @CtlFunction("Where the part last occurs, counted from 0; -1 if nowhere, or for a null text.")
  @Example(code = "lastIndexOf(\"a/b/c\", \"/\")", gives = "3")
  public static int lastIndexOf(@Nullable String text, String part) {
    return text == null ? -1 : text.lastIndexOf(part);
  }

  @CtlFunction("Finds the last occurrence that starts at the index or before it.")
  @Example(code = "lastIndexOf(\"a/b/c\", \"/\", 2)", gives = "1")
  public static int lastIndexOf(@Nullable String text, String part, int from) {
    return text == null ? -1 : text.lastIndexOf(part, from);
  }

  @CtlFunction(
      "How often a character occurs in the text. Only the first character of `character` counts."
          + " Fails if either argument is null or empty.")
  @Example(code = "countChar(\"10.0.4.17\", \".\")", gives = "3")
  public static int countChar(String text, String character) {
    Require.notEmpty("text to search", text);
    Require.notEmpty("character to count", character);
    int wanted = character.codePointAt(0);
    int count = 0;
    for (int at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
      count++;
    }
    return count;
  }
}
