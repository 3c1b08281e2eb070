package dev.trefoil.lang.syntax;

import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Cuts source text into tokens. */
final class Lexer {
  /** Longer spellings first. */
  private static final List<String> SYMBOLS =
      List.of(
          "..<", "..", "??", "?.", "++", "--", "+=", "-=", "*=", "/=", "%=", "==", "!=", "<>", "<=",
          "=<", ">=", "=>", "~=", "?=", "&&", "||", "->", "+", "-", "*", "/", "%", "=", "<", ">",
          "!", "?", ":", ";", ",", ".", "(", ")", "[", "]", "{", "}");

  private static final Map<String, String> SYNONYMS =
      Map.of("<>", "!=", "=<", "<=", "=>", ">=", "and", "&&", "or", "||", "not", "!");

  private static final Map<String, String> DOTTED =
      Map.of(
          ".eq.", "==", ".ne.", "!=", ".lt.", "<", ".le.", "<=", ".gt.", ">", ".ge.", ">=",
          ".regex.", "~=");

  private final SourceCursor cursor;
  private final Diagnostics diagnostics;
  private final TextLiterals texts;
  private final NumberLiterals numbers;
  private final Map<String, String> parameters;
  private final List<Token> tokens = new ArrayList<>();

  private Lexer(Snippet source, Map<String, String> parameters, Diagnostics diagnostics) {
    this.cursor = new SourceCursor(source);
    this.diagnostics = diagnostics;
    this.parameters = parameters;
    this.texts = new TextLiterals(cursor, parameters, diagnostics);
    this.numbers = new NumberLiterals(cursor, diagnostics);
  }

  static List<Token> tokenize(
      Snippet source, Map<String, String> parameters, Diagnostics diagnostics) {
    Lexer lexer = new Lexer(source, parameters, diagnostics);
    if (source.text().length() > SourceFile.MAX_BYTES) {
      lexer.tokens.add(
          lexer.invalid(source.span(0, 0), "this code is larger than the limit of 16 MiB", ""));
      lexer.cursor.skip(source.text().length());
    }
    while (lexer.skipBlanks()) {
      lexer.tokens.add(lexer.token());
    }
    Span end = lexer.tokens.isEmpty() ? source.span(0, 0) : lexer.last().span().after();
    lexer.tokens.add(new Token(Kind.END, "", null, end));
    return lexer.tokens;
  }

  /** Skips white space and comments, and says whether a token follows. */
  private boolean skipBlanks() {
    while (true) {
      cursor.takeWhile(c -> Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF');
      int start = cursor.position();
      if (cursor.take("//")) {
        cursor.takeWhile(c -> c != '\n' && c != '\r');
      } else if (cursor.take("/*")) {
        Span opening = cursor.spanFrom(start);
        while (!cursor.atEnd() && !cursor.sees("*/")) {
          cursor.skip(1);
        }
        if (!cursor.take("*/")) {
          tokens.add(invalid(opening, "this comment is never closed", "end it with */"));
        }
      } else {
        return !cursor.atEnd();
      }
    }
  }

  private Token token() {
    int start = cursor.position();
    char c = cursor.peek(0);
    if (SourceCursor.isDigit(c) && !tokens.isEmpty() && last().is(".")) {
      return numbers.position();
    }
    if (SourceCursor.isDigit(c)
        || (c == '.' && SourceCursor.isDigit(cursor.peek(1)) && !followsOperand())) {
      return numbers.literal();
    }
    if (c == '"' || c == '\'') {
      return texts.literal();
    }
    if (Keywords.startsName(c)) {
      String word = cursor.takeWhile(Keywords::continuesName);
      boolean operator = SYNONYMS.containsKey(word) && (tokens.isEmpty() || !last().is("."));
      return operator
          ? symbol(word, start)
          : new Token(Kind.WORD, word, null, cursor.spanFrom(start));
    }
    if (cursor.sees("${")) {
      return parameter();
    }
    if (c == '$' && Keywords.continuesName(cursor.peek(1))) {
      cursor.skip(1);
      return new Token(
          Kind.DOLLAR, cursor.takeWhile(Keywords::continuesName), null, cursor.spanFrom(start));
    }
    return operator();
  }

  private Token operator() {
    int start = cursor.position();
    if (cursor.peek(0) == '.' && Character.isWhitespace(cursor.peek(-1))) {
      for (Map.Entry<String, String> dotted : DOTTED.entrySet()) {
        if (Character.isWhitespace(cursor.peek(dotted.getKey().length()))
            && cursor.take(dotted.getKey())) {
          return symbol(dotted.getValue(), start);
        }
      }
    }
    for (String symbol : SYMBOLS) {
      boolean startsFraction = symbol.equals("?.") && SourceCursor.isDigit(cursor.peek(2));
      if (!startsFraction && cursor.take(symbol)) {
        return symbol(symbol, start);
      }
    }
    cursor.skip(Character.isHighSurrogate(cursor.peek(0)) ? 2 : 1);
    String stray = cursor.textFrom(start);
    String hint =
        switch (stray) {
          case "&" -> "write && for 'and', or call bitAnd()";
          case "|" -> "write || for 'or', or call bitOr()";
          case "#" -> "a comment starts with //";
          case "“", "”", "‘", "’" -> "write a plain quote";
          default -> "";
        };
    return invalid(cursor.spanFrom(start), Display.quoted(stray) + " means nothing in CTL", hint);
  }

  /** Outside a string, a parameter can only be a value: it never adds code. */
  private Token parameter() {
    int start = cursor.position();
    cursor.skip(2);
    String name = cursor.takeWhile(Keywords::continuesName);
    if (!cursor.take("}")) {
      return invalid(cursor.spanFrom(start), "a parameter is written ${name}", "");
    }
    Span span = cursor.spanFrom(start);
    String text = parameters.get(name);
    if (text == null) {
      String hint = Suggestions.didYouMean(name, parameters.keySet());
      return invalid(span, "there is no parameter '" + name + "'", hint);
    }
    Optional<Object> value = NumberLiterals.parameterValue(text.strip());
    return value.isPresent()
        ? new Token(Kind.LITERAL, text, value.get(), span)
        : invalid(
            span,
            "parameter '"
                + name
                + "' is "
                + Display.quoted(text)
                + ", but outside a string it must be a number or a boolean",
            "for text, write \"${" + name + "}\"");
  }

  private boolean followsOperand() {
    char before = cursor.peek(-1);
    return Keywords.continuesName(before) || before == ')' || before == ']';
  }

  private Token last() {
    return tokens.get(tokens.size() - 1);
  }

  private Token symbol(String spelling, int start) {
    return new Token(
        Kind.SYMBOL, SYNONYMS.getOrDefault(spelling, spelling), null, cursor.spanFrom(start));
  }

  private Token invalid(Span span, String message, String hint) {
    diagnostics.error(span, message, hint);
    return new Token(Kind.INVALID, "", null, span);
  }
}
