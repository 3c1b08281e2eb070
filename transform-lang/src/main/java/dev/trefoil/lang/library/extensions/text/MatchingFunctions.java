package dev.trefoil.lang.library.extensions.text;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Functions that match text against a pattern. */
public final class MatchingFunctions {
  private static final int ANY_ONE = -1;
  private static final int ANY_RUN = -2;

  private static final ArgumentCompiler<String, Void, Void, int[]> WILDCARD =
      (settings, pattern, unused, unusedToo) -> wildcard(requireNonNull(pattern));
  private static final ArgumentCompiler<String, Void, Void, Set<String>> GROUP_NAMES =
      (settings, regex, unused, unusedToo) -> possibleNames(requireNonNull(regex));

  private MatchingFunctions() {}

  @CtlFunction(
      "Tells whether the whole text fits a pattern in which `?` is any one character and `*` is any"
          + " number of them. A backslash makes the next character plain. Letter case counts. Null"
          + " text gives false.")
  @Example(code = "matchesWildcard(\"stock-2031.tar.gz\", \"stock-20??.*\")", gives = "true")
  public static boolean matchesWildcard(CallSite site, @Nullable String text, String pattern) {
    if (text == null) {
      return false;
    }
    int[] parts = site.prepared(WILDCARD, pattern, null, null);
    // Only the latest star ever needs to take more, so the time is at most text times pattern.
    int afterStar = -1;
    int starEnd = 0;
    int part = 0;
    int at = 0;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (part < parts.length && parts[part] == ANY_RUN) {
        afterStar = ++part;
        starEnd = at;
      } else if (part < parts.length && (parts[part] == ANY_ONE || parts[part] == c)) {
        part++;
        at += Character.charCount(c);
      } else if (afterStar >= 0) {
        starEnd += Character.charCount(text.codePointAt(starEnd));
        at = starEnd;
        part = afterStar;
      } else {
        return false;
      }
    }
    while (part < parts.length && parts[part] == ANY_RUN) {
      part++;
    }
    return part == parts.length;
  }

  private static int[] wildcard(String pattern) {
    int[] characters = pattern.codePoints().toArray();
    IntStream.Builder parts = IntStream.builder();
    int at = 0;
    while (at < characters.length) {
      int c = characters[at++];
      if (c == '\\' && at < characters.length) {
        parts.add(characters[at++]);
      } else {
        parts.add(c == '?' ? ANY_ONE : c == '*' ? ANY_RUN : c);
      }
    }
    return parts.build().toArray();
  }

  @CtlFunction(
      "Matches the whole text against a regular expression, and gives what each `(?<name>...)` group"
          + " took, by name. A group that took no part has null. No match, or null text, gives null.")
  @Example(
      code = "matchNamed(\"12kg\", \"(?<amount>[0-9]+)(?<unit>[a-z]+)\")",
      gives = "{amount=12, unit=kg}")
  public static @Nullable Map<String, String> matchNamed(
      CallSite site, @Nullable String text, String regex) {
    if (text == null) {
      return null;
    }
    Matcher matcher = site.matcher(regex, text);
    if (!matcher.matches()) {
      return null;
    }
    Map<String, String> groups = new LinkedHashMap<>();
    Iterator<String> names = site.prepared(GROUP_NAMES, regex, null, null).iterator();
    while (names.hasNext()) {
      String name = names.next();
      try {
        groups.put(name, matcher.group(name));
      } catch (IllegalArgumentException notAGroup) {
        names.remove();
      }
    }
    return groups;
  }

  /** Java 17 cannot list a pattern's names, so these include what only looks like a group. */
  private static Set<String> possibleNames(String regex) {
    Set<String> names = new LinkedHashSet<>();
    Matcher opening = Pattern.compile("\\?<([a-zA-Z][a-zA-Z0-9]*)>").matcher(regex);
    while (opening.find()) {
      names.add(opening.group(1));
    }
    return names;
  }
}
