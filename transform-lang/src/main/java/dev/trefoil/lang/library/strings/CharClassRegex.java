package dev.trefoil.lang.library.strings;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression that is one class of characters, once or repeated, such as {@code \s+} or
 * {@code [^0-9]}. In Latin-1 text a table finds it without the regex engine, which only fills that
 * table.
 */
final class CharClassRegex {
  private static final int TABLE_SIZE = 256;
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?:\\\\[dDsSwW]|\\\\[pP]\\{\\w+}|\\[(?:[^\\\\\\[\\]]|\\\\[^QEc]){1,100}])\\+?");
  private static final ArgumentCompiler<String, Void, Void, Optional<CharClassRegex>> COMPILER =
      (settings, regex, unused, unusedToo) -> compile(requireNonNull(regex));

  private final boolean[] members = new boolean[TABLE_SIZE];
  private final boolean repeated;

  private CharClassRegex(Matcher engine, boolean repeated) {
    this.repeated = repeated;
    for (char c = 0; c < TABLE_SIZE; c++) {
      members[c] = engine.reset(String.valueOf(c)).matches();
    }
  }

  static Optional<CharClassRegex> compile(String regex) {
    try {
      return SHAPE.matcher(regex).matches()
          ? Optional.of(new CharClassRegex(Pattern.compile(regex).matcher(""), regex.endsWith("+")))
          : Optional.empty();
    } catch (PatternSyntaxException leftToTheGeneralWay) {
      return Optional.empty();
    }
  }

  /** Null where the regex or the text takes the engine. */
  static @Nullable CharClassRegex of(CallSite site, String regex, String text) {
    CharClassRegex compiled = site.prepared(COMPILER, regex, null, null).orElse(null);
    int bits = 0;
    for (int i = 0; compiled != null && i < text.length(); i++) {
      bits |= text.charAt(i);
    }
    return bits < TABLE_SIZE ? compiled : null;
  }

  /** Where the next match starts, or the length of the text. */
  private int start(String text, int from) {
    int at = from;
    while (at < text.length() && !members[text.charAt(at)]) {
      at++;
    }
    return at;
  }

  private int end(String text, int start) {
    int at = start + 1;
    while (repeated && at < text.length() && members[text.charAt(at)]) {
      at++;
    }
    return at;
  }

  boolean matches(String text) {
    return !text.isEmpty() && members[text.charAt(0)] && end(text, 0) == text.length();
  }

  List<@Nullable String> find(String text) {
    List<@Nullable String> found = new ArrayList<>();
    int start = start(text, 0);
    while (start < text.length()) {
      int end = end(text, start);
      found.add(text.substring(start, end));
      start = start(text, end);
    }
    return found;
  }

  /** The replacement is plain text. */
  String replace(String text, String replacement) {
    int start = start(text, 0);
    if (start == text.length()) {
      return text;
    }
    StringBuilder result = new StringBuilder(text.length() + replacement.length());
    int done = 0;
    for (; start < text.length(); start = start(text, done)) {
      result.append(text, done, start).append(replacement);
      done = end(text, start);
    }
    return result.append(text, done, text.length()).toString();
  }

  /** Adds the piece before each match, and returns where the rest of the text starts. */
  int cut(String text, int cuts, List<String> pieces) {
    int done = 0;
    for (int start = start(text, 0);
        start < text.length() && pieces.size() < cuts;
        start = start(text, done)) {
      pieces.add(text.substring(done, start));
      done = end(text, start);
    }
    return done;
  }
}
