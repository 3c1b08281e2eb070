package dev.trefoil.lang.library.system;

import static java.util.Objects.requireNonNullElse;

import dev.trefoil.lang.runtime.CtlError;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills in the <code>${name}</code> references of one text. */
final class ParameterExpander {
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^${}]++)}");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|[nrtbf\\\\\"'])");

  private final Map<String, String> parameters;
  private final Map<String, String> fallbacks;

  /** The parameters whose values are being filled in, outermost first. */
  private final List<String> open = new ArrayList<>();

  /** A fallback serves where there is no parameter, and its value is taken as it is. */
  ParameterExpander(Map<String, String> parameters, Map<String, String> fallbacks) {
    this.parameters = parameters;
    this.fallbacks = fallbacks;
  }

  /** What a name stands for; null where it is unknown. */
  @Nullable String value(String name) {
    String raw = parameters.get(name);
    if (raw == null) {
      return fallbacks.get(name);
    }
    if (open.contains(name)) {
      String circle = String.join(" -> ", open.subList(open.indexOf(name), open.size()));
      throw new CtlError("parameter '" + name + "' refers to itself: " + circle + " -> " + name);
    }
    open.add(name);
    String resolved = resolve(raw);
    open.remove(open.size() - 1);
    return resolved;
  }

  String resolve(String text) {
    if (!text.contains("${")) {
      return text;
    }
    return REFERENCE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(requireNonNullElse(value(found.group(1)), found.group())));
  }

  /** Replaces escape sequences by their characters. Any other backslash stays. */
  static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(meaning(found.group(1))));
  }

  private static String meaning(String escape) {
    return switch (escape.charAt(0)) {
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 't' -> "\t";
      case 'b' -> "\b";
      case 'f' -> "\f";
      case 'u' -> String.valueOf((char) HexFormat.fromHexDigits(escape, 1, escape.length()));
      default -> escape;
    };
  }
}
