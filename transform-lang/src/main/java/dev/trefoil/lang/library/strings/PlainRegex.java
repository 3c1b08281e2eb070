package dev.trefoil.lang.library.strings;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression that matches one fixed text, such as {@code ,} or {@code \|} or {@code [.]}.
 * A plain search finds it without the regex engine.
 */
final class PlainRegex {
  private static final String SPECIAL = "\\^$.|?*+()[]{}";
  private static final String CONTROL_ESCAPES = "tnrf";
  private static final String CONTROLS = "\t\n\r\f";

  private static final ArgumentCompiler<String, Void, Void, Optional<String>> TEXT =
      (settings, regex, unused, unusedToo) -> Optional.ofNullable(textOf(requireNonNull(regex)));

  private PlainRegex() {}

  /** As {@link #textOf(String)}, worked out once for a site. */
  static @Nullable String textOf(CallSite site, String regex) {
    return site.prepared(TEXT, regex, null, null).orElse(null);
  }

  /** The one text that the regex matches, never empty; null where it takes the engine to tell. */
  static @Nullable String textOf(String regex) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    while (at < regex.length()) {
      at = readPiece(regex, at, text);
      if (at < 0) {
        return null;
      }
    }
    for (int i = 0; i < text.length(); i++) {
      // The engine never matches half of a surrogate pair, but a plain search would.
      if (Character.isSurrogate(text.charAt(i))) {
        return null;
      }
    }
    return text.isEmpty() ? null : text.toString();
  }

  /** Appends the fixed text at a position, and returns the next position; -1 if there is none. */
  private static int readPiece(String regex, int at, StringBuilder text) {
    char c = regex.charAt(at);
    if (SPECIAL.indexOf(c) < 0) {
      text.append(c);
      return at + 1;
    }
    if (regex.startsWith("\\Q", at)) {
      int end = regex.indexOf("\\E", at + 2);
      text.append(regex, at + 2, end < 0 ? regex.length() : end);
      return end < 0 ? regex.length() : end + 2;
    }
    if (c == '\\' && at + 1 < regex.length()) {
      char escaped = regex.charAt(at + 1);
      int control = CONTROL_ESCAPES.indexOf(escaped);
      text.append(control < 0 ? escaped : CONTROLS.charAt(control));
      return control < 0 && Character.isLetterOrDigit(escaped) ? -1 : at + 2;
    }
    if (c == '[' && regex.startsWith("]", at + 2) && "\\^[]".indexOf(regex.charAt(at + 1)) < 0) {
      text.append(regex.charAt(at + 1));
      return at + 3;
    }
    return -1;
  }
}
