package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads string literals. A parameter inside one is replaced by its value, which stays text. */
final class TextLiterals {
  private static final String RAW = "\"\"\"";

  private final SourceCursor cursor;
  private final Map<String, String> parameters;
  private final Diagnostics diagnostics;

  TextLiterals(SourceCursor cursor, Map<String, String> parameters, Diagnostics diagnostics) {
    this.cursor = cursor;
    this.parameters = parameters;
    this.diagnostics = diagnostics;
  }

  Token literal() {
    int start = cursor.position();
    String quote = cursor.sees(RAW) ? RAW : String.valueOf(cursor.peek(0));
    cursor.skip(quote.length());
    Span opening = cursor.spanFrom(start);
    StringBuilder text = new StringBuilder();
    // Of four or more quotes in a row, the last three close a raw string.
    while ((quote.equals(RAW) && cursor.sees(RAW + '"')) || !cursor.take(quote)) {
      if (cursor.atEnd() || (!quote.equals(RAW) && (cursor.sees("\n") || cursor.sees("\r")))) {
        diagnostics.error(opening, "this string is never closed", "end it with " + quote);
        return new Token(Token.Kind.INVALID, "", null, cursor.spanFrom(start));
      }
      if (cursor.sees("${")) {
        parameter(text);
      } else if (quote.equals("'") && cursor.take("\\'")) {
        text.append('\'');
      } else if (quote.equals("\"") && cursor.sees("\\")) {
        escape(text);
      } else {
        text.append(cursor.next());
      }
    }
    return new Token(Token.Kind.LITERAL, "", text.toString(), cursor.spanFrom(start));
  }

  private void parameter(StringBuilder text) {
    int start = cursor.position();
    cursor.skip(2);
    String name = cursor.takeWhile(Keywords::continuesName);
    if (!cursor.take("}")) {
      text.append(cursor.textFrom(start));
    } else if (parameters.containsKey(name)) {
      text.append(parameters.get(name));
    } else {
      // It may be meant for resolveParams or a regex replacement, so only a likely typo is
      // reported.
      String hint = Suggestions.didYouMean(name, parameters.keySet());
      if (!hint.isEmpty()) {
        diagnostics.warning(
            cursor.spanFrom(start),
            "there is no parameter '" + name + "', so this stays as it is",
            hint);
      }
      text.append(cursor.textFrom(start));
    }
  }

  private void escape(StringBuilder text) {
    int start = cursor.position();
    int simple = "nrtbf\\\"'".indexOf(cursor.peek(1));
    if (simple >= 0) {
      cursor.skip(2);
      text.append("\n\r\t\b\f\\\"'".charAt(simple));
    } else if (cursor.peek(1) == 'u'
        && IntStream.range(2, 6).allMatch(i -> HexFormat.isHexDigit(cursor.peek(i)))) {
      cursor.skip(6);
      text.append((char) HexFormat.fromHexDigits(cursor.textFrom(start + 2)));
    } else {
      cursor.skip(Character.isISOControl(cursor.peek(1)) ? 1 : 2);
      diagnostics.error(
          cursor.spanFrom(start),
          "'" + cursor.textFrom(start) + "' is not an escape sequence",
          "write \\\\ for a backslash, or use single quotes");
    }
  }
}
