package dev.trefoil.lang.library.strings;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.format.Locales;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Functions that change the case of letters. */
public final class CaseFunctions {
  private static final ArgumentCompiler<String, Void, Void, Locale> LOCALE =
      (settings, name, unused, unusedToo) -> Locales.of(name, settings.locale());

  /** Between two letters, these end no word. */
  private static final String INSIDE_WORDS = "'’.·";

  private CaseFunctions() {}

  @CtlFunction("The text in capitals, by the rules of the pipeline's locale; null for null.")
  @Example(code = "upperCase(\"Straße 5\")", gives = "STRASSE 5")
  public static @Nullable String upperCase(CallSite site, @Nullable String text) {
    return text == null ? null : text.toUpperCase(site.settings().locale());
  }

  @CtlFunction("The text in small letters, by the rules of the pipeline's locale; null for null.")
  @Example(code = "lowerCase(\"ÉCOLE 5\")", gives = "école 5")
  public static @Nullable String lowerCase(CallSite site, @Nullable String text) {
    return text == null ? null : text.toLowerCase(site.settings().locale());
  }

  @CtlFunction(
      "Starts each word with a capital and writes the rest of it small; null for null. A hyphen"
          + " ends a word; an apostrophe or a dot between letters does not.")
  @Example(code = "properCase(\"KING'S north-east gate\")", gives = "King's North-East Gate")
  public static @Nullable String properCase(CallSite site, @Nullable String text) {
    return text == null ? null : capitalizeWords(text, site.settings().locale());
  }

  @CtlFunction("Follows the rules of a locale; null or empty means the pipeline's.")
  @Example(code = "properCase(\"izmir\", \"tr.TR\")", gives = "İzmir")
  public static @Nullable String properCase(
      CallSite site, @Nullable String text, @Nullable String locale) {
    return text == null ? null : capitalizeWords(text, site.prepared(LOCALE, locale, null, null));
  }

  private static String capitalizeWords(String text, Locale locale) {
    StringBuilder result = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (Character.isLetterOrDigit(c)) {
        int end = wordEnd(text, at);
        appendCapitalized(text.substring(at, end), locale, result);
        at = end;
      } else {
        result.appendCodePoint(c);
        at += Character.charCount(c);
      }
    }
    return result.toString();
  }

  private static int wordEnd(String text, int start) {
    int at = start;
    while (at < text.length() && continuesWord(text, at)) {
      at = text.offsetByCodePoints(at, 1);
    }
    return at;
  }

  private static boolean continuesWord(String text, int at) {
    int c = text.codePointAt(at);
    if (INSIDE_WORDS.indexOf(c) >= 0) {
      return !Character.isDigit(text.codePointBefore(at))
          && at + 1 < text.length()
          && Character.isLetter(text.codePointAt(at + 1));
    }
    return Character.isLetterOrDigit(c)
        || c == '_'
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private static void appendCapitalized(String word, Locale locale, StringBuilder out) {
    String small = word.toLowerCase(locale);
    if (small.startsWith("ij") && locale.getLanguage().equals("nl")) {
      out.append("IJ").append(small, 2, small.length());
      return;
    }
    int first = word.codePointAt(0);
    String initial = Character.toString(first);
    // Only toUpperCase knows the Turkish dotted I, and only toTitleCase knows digraphs such as ǅ.
    out.append(
        first == 'i'
            ? initial.toUpperCase(locale)
            : Character.toString(Character.toTitleCase(first)));
    out.append(small, initial.toLowerCase(locale).length(), small.length());
  }
}
