package dev.trefoil.lang.library.strings;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Functions that take a regular expression in Java's syntax. */
public final class RegexFunctions {
  private RegexFunctions() {}

  @CtlFunction("Whether the regular expression matches the whole text; false for a null text.")
  @Example(code = "matches(\"K-417\", \"[A-Z]-[0-9]+\")", gives = "true")
  @Example(code = "matches(\"K-417\", \"[0-9]+\")", gives = "false")
  public static boolean matches(CallSite site, @Nullable String text, String regex) {
    if (text == null) {
      return false;
    }
    String plain = PlainRegex.textOf(site, regex);
    if (plain != null) {
      return text.equals(plain);
    }
    CharClassRegex simple = CharClassRegex.of(site, regex, text);
    return simple != null ? simple.matches(text) : site.matcher(regex, text).matches();
  }

  @CtlFunction(
      "If the regular expression matches the whole text: the text, then what each group captured"
          + " (null for a group that took no part). Otherwise, and for a null text, null.")
  @Example(code = "matchGroups(\"K-417\", \"(.)-(.*)\")", gives = "[K-417, K, 417]")
  public static @Nullable List<@Nullable String> matchGroups(
      CallSite site, @Nullable String text, String regex) {
    if (text == null) {
      return null;
    }
    Matcher matcher = site.matcher(regex, text);
    if (!matcher.matches()) {
      return null;
    }
    List<@Nullable String> groups = new ArrayList<>(matcher.groupCount() + 1);
    for (int group = 0; group <= matcher.groupCount(); group++) {
      groups.add(matcher.group(group));
    }
    return groups;
  }

  @CtlFunction("Every match of the regular expression, from left to right. Fails on null.")
  @Example(code = "find(\"3 bolts, 12 nuts\", \"[0-9]+\")", gives = "[3, 12]")
  public static List<@Nullable String> find(CallSite site, String text, String regex) {
    return find(site, text, regex, 0);
  }

  @CtlFunction("Gives what one group captured in each match.")
  @Example(code = "find(\"w=3 h=12\", \"(.)=([0-9]+)\", 1)", gives = "[w, h]")
  public static List<@Nullable String> find(CallSite site, String text, String regex, int group) {
    CharClassRegex simple = group == 0 ? CharClassRegex.of(site, regex, text) : null;
    if (simple != null) {
      return simple.find(text);
    }
    Matcher matcher = site.matcher(regex, text);
    if (group < 0 || group > matcher.groupCount()) {
      throw new CtlError(Display.quoted(regex) + " has no group " + group);
    }
    List<@Nullable String> found = new ArrayList<>();
    while (matcher.find()) {
      found.add(matcher.group(group));
    }
    return found;
  }

  @CtlFunction(
      "Replaces every match of the regular expression. In the replacement, `$1` stands for the"
          + " first group and `$0` for the whole match, and a backslash makes the next character"
          + " plain. A null text gives null; a null replacement fails once something matches.")
  @Example(code = "replace(\"a  b   c\", \" +\", \"_\")", gives = "a_b_c")
  @Example(code = "replace(\"17/05\", \"(..)/(..)\", \"$2-$1\")", gives = "05-17")
  public static @Nullable String replace(
      CallSite site, @Nullable String text, String regex, @Nullable String replacement) {
    if (text == null) {
      return null;
    }
    if (replacement == null) {
      if (site.matcher(regex, text).find()) {
        throw new CtlError("the replacement for " + Display.quoted(regex) + " is null");
      }
      return text;
    }
    if (replacement.indexOf('$') < 0 && replacement.indexOf('\\') < 0) {
      String plain = PlainRegex.textOf(site, regex);
      if (plain != null) {
        return text.replace(plain, replacement);
      }
      CharClassRegex simple = CharClassRegex.of(site, regex, text);
      if (simple != null) {
        return simple.replace(text, replacement);
      }
    }
    try {
      return site.matcher(regex, text).replaceAll(replacement);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new CtlError(
          Display.quoted(replacement)
              + " is not a replacement for "
              + Display.quoted(regex)
              + ": "
              + e.getMessage()
              + " (a plain $ or \\ needs a backslash before it)",
          e);
    }
  }

  @CtlFunction("Removes every line feed and carriage return, wherever it stands. Fails on null.")
  @Example(code = "chop(\"up\\r\\nhill\\n\")", gives = "uphill")
  public static String chop(String text) {
    return text.replace("\n", "").replace("\r", "");
  }

  @CtlFunction("Removes every match of the regular expression instead.")
  @Example(code = "chop(\"(02) 555-17\", \"[^0-9]\")", gives = "0255517")
  public static String chop(CallSite site, String text, String regex) {
    return requireNonNull(replace(site, text, regex, ""));
  }

  @CtlFunction(
      "The pieces between the matches of the regular expression, without the empty ones at the"
          + " end. An empty text gives one empty piece, and null gives none.")
  @Example(code = "split(\"red;;blue;\", \";\")", gives = "[red, , blue]")
  @Example(code = "split(\"10.4.7\", \"[.]\")", gives = "[10, 4, 7]")
  public static List<String> split(CallSite site, @Nullable String text, String regex) {
    return split(site, text, regex, 0);
  }

  @CtlFunction(
      "A positive limit gives at most that many pieces, the last holding the rest of the text. A"
          + " negative one keeps the empty pieces at the end; 0 changes nothing.")
  @Example(code = "split(\"note=a=b\", \"=\", 2)", gives = "[note, a=b]")
  @Example(code = "split(\"red;;\", \";\", -1)", gives = "[red, , ]")
  public static List<String> split(CallSite site, @Nullable String text, String regex, int limit) {
    List<String> pieces = new ArrayList<>();
    if (text == null) {
      return pieces;
    }
    int cuts = limit > 0 ? limit - 1 : Integer.MAX_VALUE;
    String plain = PlainRegex.textOf(site, regex);
    int rest =
        plain != null
            ? cutAtText(text, plain, cuts, pieces)
            : cutAtMatches(site, text, regex, cuts, pieces);
    pieces.add(text.substring(rest));
    if (limit == 0 && rest > 0) {
      for (int last = pieces.size() - 1; last >= 0 && pieces.get(last).isEmpty(); last--) {
        pieces.remove(last);
      }
    }
    return pieces;
  }

  /** Adds the piece before each separator, and returns where the rest of the text starts. */
  private static int cutAtText(String text, String separator, int cuts, List<String> pieces) {
    int start = 0;
    while (pieces.size() < cuts) {
      int end =
          separator.length() == 1
              ? text.indexOf(separator.charAt(0), start)
              : text.indexOf(separator, start);
      if (end < 0) {
        break;
      }
      pieces.add(text.substring(start, end));
      start = end + separator.length();
    }
    return start;
  }

  private static int cutAtMatches(
      CallSite site, String text, String regex, int cuts, List<String> pieces) {
    CharClassRegex simple = CharClassRegex.of(site, regex, text);
    if (simple != null) {
      return simple.cut(text, cuts, pieces);
    }
    Matcher separator = site.matcher(regex, text);
    int start = 0;
    while (pieces.size() < cuts && separator.find()) {
      // An empty match at the very start cuts nothing off.
      if (separator.end() > 0) {
        pieces.add(text.substring(start, separator.start()));
        start = separator.end();
      }
    }
    return start;
  }
}
