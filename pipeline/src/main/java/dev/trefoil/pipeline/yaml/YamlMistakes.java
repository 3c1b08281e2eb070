package dev.trefoil.pipeline.yaml;

import static java.util.Objects.requireNonNullElse;

import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.InvisibleCharacters;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Puts the YAML parser's complaints into the words of someone who is editing a pipeline. */
final class YamlMistakes {
  private static final Pattern CRAMPED_KEY = Pattern.compile("\\s*(?:- )?(\\w+:)[^\\s/](?!.*: ).*");
  private static final Pattern BARE_WORD = Pattern.compile("\\s*(?:- )?(\\w+)(?: [^:]*)?");

  /** The start of a line that is only YAML structure, such as indentation and dashes. */
  private static final Pattern STRUCTURE =
      Pattern.compile("[^'\"#]*[:,\\[\\]{}] *|[ -]*\\w*|.*: *(?:[|>][-+]?|\".*\"|'.*') *");

  private YamlMistakes() {}

  /** Takes where the parser gave up, and where the construct that it was in had begun. */
  static Diagnostic explain(MarkedYamlEngineException mistake, Span place, Span opening) {
    String problem = mistake.getProblem();
    String context = requireNonNullElse(mistake.getContext(), "");
    if (place.file().line(place.line()).startsWith("```")) {
      return Diagnostic.error(
          place, "this Markdown fence is no part of the YAML", "remove the line");
    }
    for (int line = place.line(); line >= Math.max(1, place.line() - 1); line--) {
      int start = place.file().startOfLine(line);
      Optional<Span> invisible =
          InvisibleCharacters.firstIn(
                  place.file().span(start, start + place.file().line(line).length()))
              .filter(
                  found ->
                      STRUCTURE.matcher(place.file().span(start, found.start()).text()).matches());
      if (invisible.isPresent()) {
        return Diagnostic.error(
            invisible.get(),
            "this is the invisible character "
                + InvisibleCharacters.name(invisible.get().text().codePointAt(0))
                + ", which YAML takes for a letter",
            "remove it, or type a plain space");
      }
    }
    if (problem.contains("escape") || problem.contains("hexadecimal")) {
      return Diagnostic.error(
          place,
          "inside double quotes, YAML takes a backslash for an escape",
          "use single quotes, or double the backslash");
    }
    if (context.contains("quoted scalar")) {
      return Diagnostic.error(
          opening, "this quote is never closed", "end the value with " + opening.text());
    }
    if (context.contains("simple key")) {
      return withoutKey(opening);
    }
    if (problem.startsWith("mapping values are not allowed") && place.line() > 1) {
      String above = place.file().line(place.line() - 1);
      if (CRAMPED_KEY.matcher(above).matches() || BARE_WORD.matcher(above).matches()) {
        int start = place.file().startOfLine(place.line() - 1);
        return withoutKey(place.file().span(start, start));
      }
    }
    if (context.matches(".*flow (mapping|sequence)")
        && opening.line() < place.line()
        && !"{[".contains(place.text().isEmpty() ? "end" : place.text())) {
      return Diagnostic.error(
          opening,
          "this '" + opening.text() + "' is never closed",
          "close it, or put a comma after each of its values");
    }
    return explain(mistake, place);
  }

  /** A line stands among keys, but has none. */
  private static Diagnostic withoutKey(Span place) {
    SourceFile file = place.file();
    String line = file.line(place.line());
    int start = file.startOfLine(place.line());
    Matcher cramped = CRAMPED_KEY.matcher(line);
    if (cramped.matches()) {
      return Diagnostic.error(
          file.span(start + cramped.start(1), start + cramped.end(1)),
          "YAML needs a space between a key and its value",
          "put a space after the colon");
    }
    Span whole =
        file.span(start + line.length() - line.stripLeading().length(), start + line.length());
    return line.matches(".*[(){};].*")
        ? Diagnostic.error(
            whole,
            "YAML expects a key here, not code",
            "indent all of the code further than 'code: |'")
        : Diagnostic.error(
            whole, "YAML expects a key here, but this line has no colon", "write key: value");
  }

  private static Diagnostic explain(MarkedYamlEngineException mistake, Span place) {
    String problem = mistake.getProblem();
    String context = requireNonNullElse(mistake.getContext(), "");
    String line = place.file().line(place.line());
    if (line.substring(0, line.length() - line.stripLeading().length()).contains("\t")) {
      return Diagnostic.error(
          place, "YAML does not allow a tab in indentation", "indent with spaces");
    }
    if (context.contains("flow") && (place.text().equals("{") || place.text().equals("["))) {
      String example = place.text().equals("{") ? "\"${name}\"" : "\"list[string]\"";
      return Diagnostic.error(
          place,
          "inside {...} or [...], YAML takes this bracket for its own",
          "quote the value, as in " + example);
    }
    if (problem.startsWith("mapping values are not allowed")) {
      boolean firstColon = line.indexOf(": ") < 0 || line.indexOf(": ") >= place.column() - 1;
      return firstColon
          ? Diagnostic.error(
              place,
              "this key is indented more than the one above it",
              "line it up with the keys beside it")
          : Diagnostic.error(
              place,
              "YAML takes this ': ' for the start of a value",
              "put the whole text in quotes");
    }
    if (context.contains("block mapping") || context.contains("block collection")) {
      return line.substring(0, Math.min(line.length(), place.column() - 1)).isBlank()
          ? Diagnostic.error(
              place,
              "the indentation of this line matches no line above it",
              "line it up with its neighbours")
          : Diagnostic.error(
              place, "YAML's value ended before this text", "put the whole value in single quotes");
    }
    if (problem.contains("cannot start any token") || context.contains("while scanning an a")) {
      return Diagnostic.error(
          place, "YAML does not allow this character here", "put the whole value in single quotes");
    }
    return Diagnostic.error(
        place, "this is not valid YAML: " + problem.replace("\n", " "), context);
  }
}
