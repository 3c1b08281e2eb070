package dev.trefoil.sql;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A query with the values of its parameters, none of which can become SQL, and with the place in
 * the pipeline file of each of its characters.
 */
final class QueryText {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>(?:--|//)[^\\r\\n]*+|/\\*.*?(?:\\*/|\\z))"
              + "|(?<special>(?:[eE]'(?:[^'\\\\]++|\\\\.|'')*+'|(?:[uU]&|[xXnN]|_\\w++)'[^']*+')(?:\\s*+'[^']*+')*+|`[^`]*+`|\"[^\"]*+\")"
              + "|(?<text>'[^']*+'?)"
              + "|\\$\\{(?<parameter>\\w+)}"
              + "|(?<decimal>(?:\\d++\\.\\d*+|\\.\\d++)(?![eE]))"
              + "|\\w++|.",
          Pattern.DOTALL);
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)}");
  private static final Pattern CONSTANT =
      Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?|true|false");
  private static final Set<String> STARTS = Set.of("select", "with", "values", "table", "(");

  private final Snippet source;
  private final Map<String, String> parameters;
  private final Diagnostics diagnostics;
  private final StringBuilder sql = new StringBuilder();
  private final List<Integer> origins = new ArrayList<>();
  private String firstWord = "";
  private int orderBy = -1;

  /** Reports what is wrong with a parameter, and then throws {@link ConfigException}. */
  QueryText(Snippet source, Map<String, String> parameters, Diagnostics diagnostics) {
    this.source = source;
    this.parameters = parameters;
    this.diagnostics = diagnostics;
    int depth = 0;
    Matcher token = TOKEN.matcher(source.text().replaceFirst(";\\s*\\z", ""));
    while (token.find()) {
      if (token.group("parameter") != null) {
        constant(token.start(), token.end());
      } else if (token.group("text") != null || token.group("special") != null) {
        quoted(token.start(), token.end(), token.group("text") != null);
      } else if (token.group("decimal") != null) {
        insert(exact(token.group()), token.start());
      } else {
        String word =
            token.group("comment") == null ? token.group().strip().toLowerCase(Locale.ROOT) : "";
        firstWord = firstWord.isEmpty() ? word : firstWord;
        depth += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
        orderBy = depth == 0 && word.equals("order") ? sql.length() : orderBy;
        copy(token.start(), token.end());
      }
    }
  }

  String sql() {
    return sql.toString();
  }

  boolean isQuery() {
    return STARTS.contains(firstWord);
  }

  /** The query up to its ORDER BY, if the whole of it has one. */
  Optional<String> unordered() {
    return orderBy < 0 ? Optional.empty() : Optional.of(sql.substring(0, orderBy));
  }

  /** Calcite would round a literal while it plans, before {@link ExactArithmetic} can step in. */
  private static String exact(String decimal) {
    return " CAST('" + decimal + "' || '' AS DECIMAL) ";
  }

  /** The place of a range of lines and columns that count from 1, and include their end. */
  Span span(int line, int column, int endLine, int endColumn) {
    int start = originOf(line, column);
    return source.span(
        start, Math.min(source.text().length(), Math.max(start, originOf(endLine, endColumn)) + 1));
  }

  private int originOf(int line, int column) {
    int at = 0;
    for (int passed = 1; passed < line; passed++) {
      at = sql.indexOf("\n", at) + 1;
    }
    return origins.isEmpty()
        ? 0
        : origins.get(Math.max(0, Math.min(at + column - 1, origins.size() - 1)));
  }

  private void quoted(int start, int end, boolean plain) {
    Matcher reference = REFERENCE.matcher(source.text()).region(start, end);
    int at = start;
    while (reference.find()) {
      if (!plain) {
        throw mistake(
            reference.start(),
            reference.end(),
            "a parameter cannot be part of a name, or of text with escapes",
            "it can stand in plain 'single quotes'");
      }
      copy(at, reference.start());
      insert(valueAt(reference.start(), reference.end()).replace("'", "''"), reference.start());
      at = reference.end();
    }
    copy(at, end);
  }

  private void constant(int start, int end) {
    String value = valueAt(start, end);
    if (!CONSTANT.matcher(value).matches()) {
      String reference = source.text().substring(start, end);
      throw mistake(
          start,
          end,
          "outside quotes a parameter must be a number, true or false, but "
              + reference
              + " is "
              + Display.quoted(value),
          "write '" + reference + "' to use it as text");
    }
    // The spaces keep it from joining its neighbours, as a minus sign would to start a comment.
    insert(value.matches("-?\\d+\\.\\d+") ? exact(value) : " " + value + " ", start);
  }

  private String valueAt(int start, int end) {
    String name = source.text().substring(start + 2, end - 1);
    String value = parameters.get(name);
    if (value == null) {
      String hint = Suggestions.didYouMean(name, parameters.keySet());
      throw mistake(
          start,
          end,
          "there is no parameter '" + name + "'",
          hint.isEmpty() ? "declare it under 'parameters'" : hint);
    }
    return value;
  }

  private void copy(int start, int end) {
    sql.append(source.text(), start, end);
    IntStream.range(start, end).forEach(origins::add);
  }

  private void insert(String text, int origin) {
    sql.append(text);
    origins.addAll(Collections.nCopies(text.length(), origin));
  }

  private ConfigException mistake(int start, int end, String message, String hint) {
    diagnostics.error(source.span(start, end), message, hint);
    return new ConfigException();
  }
}
