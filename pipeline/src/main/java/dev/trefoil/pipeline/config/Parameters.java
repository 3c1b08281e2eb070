package dev.trefoil.pipeline.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parameters of a pipeline file. A default may refer to others; a value from outside is taken
 * as it is.
 *
 * @param written each one's value or default, references and all
 * @param given the names of those that were set from outside the file
 * @param unset those whose lack of a value has been reported
 */
public record Parameters(Map<String, String> written, Set<String> given, Set<String> unset) {
  static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)}");

  /** Values that all come from outside. */
  public static Parameters of(Map<String, String> values) {
    return new Parameters(values, values.keySet(), Set.of());
  }

  /** The text with each {@code ${name}} replaced, once, by what a function makes of the name. */
  public static String fill(String text, UnaryOperator<String> valueOf) {
    return REFERENCE
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(valueOf.apply(found.group(1))));
  }

  /** Each one's value. A reference that leads nowhere, or in a circle, stays as it is written. */
  public Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    written.keySet().forEach(name -> values.put(name, value(name)));
    return values;
  }

  String value(String name) {
    String text = written.get(name);
    if (text == null || needs(name).contains(name)) {
      return text == null ? "${" + name + "}" : text;
    }
    return given.contains(name) ? text : fill(text, this::value);
  }

  /** The names that a parameter's default refers to, directly or through other defaults. */
  public List<String> needs(String name) {
    List<String> found = new ArrayList<>(referencesOf(name));
    for (int i = 0; i < found.size(); i++) {
      referencesOf(found.get(i)).stream().filter(next -> !found.contains(next)).forEach(found::add);
    }
    return found;
  }

  private List<String> referencesOf(String name) {
    return given.contains(name)
        ? List.of()
        : REFERENCE
            .matcher(written.getOrDefault(name, ""))
            .results()
            .map(found -> found.group(1))
            .distinct()
            .toList();
  }

  /** Whether a text needs a parameter whose lack of a value has been reported. */
  boolean lackValueFor(String text) {
    return !unset.isEmpty()
        && REFERENCE
            .matcher(text)
            .results()
            .map(found -> found.group(1))
            .anyMatch(
                name -> unset.contains(name) || needs(name).stream().anyMatch(unset::contains));
  }

  /** Whether a text starts with a value from outside the file. */
  boolean startsWithGiven(String text) {
    Matcher start = REFERENCE.matcher(text);
    if (!start.lookingAt()) {
      return false;
    }
    String name = start.group(1);
    return given.contains(name)
        || (!needs(name).contains(name) && startsWithGiven(written.getOrDefault(name, "")));
  }
}
