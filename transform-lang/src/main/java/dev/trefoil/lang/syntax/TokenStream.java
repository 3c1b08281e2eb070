package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The parsers' shared position in the tokens, and their way of reporting and recovering. */
final class TokenStream {
  static final int MAX_NESTING = 500;

  private final List<Token> tokens;
  private final boolean withResult;
  private final boolean unbalanced;
  private final Diagnostics diagnostics;
  private final Set<String> skippedWords = new HashSet<>();
  private int position;
  private int nesting;
  private int lastReported = -1;

  TokenStream(List<Token> tokens, boolean withResult, Diagnostics diagnostics) {
    this.tokens = tokens;
    this.withResult = withResult;
    this.unbalanced = tokens.stream().mapToInt(token -> depthChange(token, "{", "}")).sum() > 0;
    this.diagnostics = diagnostics;
  }

  /** Unwinds to the statement that recovers. The mistake has been reported. */
  static final class SyntaxError extends RuntimeException {
    private static final long serialVersionUID = 1;

    SyntaxError() {
      super(null, null, false, false);
    }
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  Token previous() {
    return tokens.get(Math.max(0, position - 1));
  }

  Token next() {
    Token token = peek(0);
    position += atEnd() ? 0 : 1;
    return token;
  }

  int position() {
    return position;
  }

  boolean atEnd() {
    return peek(0).kind() == Token.Kind.END;
  }

  boolean at(String spelling) {
    return peek(0).is(spelling);
  }

  boolean take(String spelling) {
    boolean found = at(spelling);
    position += found ? 1 : 0;
    return found;
  }

  /** Takes the star of {@code .*}, which the lexer joins to a following equals sign. */
  void takeStar() {
    if (!take("*")) {
      tokens.set(position, new Token(Token.Kind.SYMBOL, "=", null, peek(0).span()));
    }
  }

  /** Makes one symbol of {@code count} tokens that lie ahead. */
  void join(int ahead, int count, String spelling) {
    Span span = peek(ahead).span().to(peek(ahead + count - 1).span());
    tokens.subList(position + ahead + 1, position + ahead + count).clear();
    tokens.set(position + ahead, new Token(Token.Kind.SYMBOL, spelling, null, span));
  }

  boolean mayHaveResult() {
    return withResult;
  }

  /** Whether the expression just taken is the script's result, which needs no semicolon. */
  boolean endsWithResult() {
    return withResult && atEnd() && nesting == 1;
  }

  /** From the start of {@code first} to the end of the last token taken. */
  Span spanFrom(Span first) {
    return first.to(previous().span());
  }

  void expect(String spelling) {
    if (!take(spelling)) {
      throw expected("'" + spelling + "'");
    }
  }

  /** A semicolon that is missing at the end of a line is reported, and parsing goes on. */
  void expectSemicolon() {
    if (take(";")) {
      return;
    }
    if (!atEnd() && !at("}") && peek(0).span().line() == previous().span().after().line()) {
      throw expected("';'");
    }
    report(previous().span().after(), "a semicolon is missing", "add ';' here");
  }

  /** The name of something that is being declared. */
  Identifier name(String what) {
    Token token = peek(0);
    if (!token.isWord()) {
      throw expected("the name of " + what);
    }
    if (Keywords.isReserved(token.text())) {
      throw syntaxError(
          token.span(), "'" + token.text() + "' is a keyword, so it cannot name " + what, "");
    }
    return word();
  }

  /** The next token, whatever it is, as a name. */
  Identifier word() {
    Token token = next();
    return new Identifier(token.text(), token.span());
  }

  SyntaxError expected(String what) {
    return syntaxError(
        peek(0).span(), "expected " + what + ", but found " + peek(0).describe(), "");
  }

  SyntaxError syntaxError(Span span, String message, String hint) {
    report(span, message, hint);
    return new SyntaxError();
  }

  /** Reports once for each token, and not beside one that the lexer has reported. */
  void report(Span span, String message, String hint) {
    if (position != lastReported
        && peek(0).kind() != Token.Kind.INVALID
        && previous().kind() != Token.Kind.INVALID) {
      diagnostics.error(span, message, hint);
    }
    lastReported = position;
  }

  <T> T nested(Supplier<T> parse) {
    if (nesting == MAX_NESTING) {
      throw abandonParse("this is nested deeper than the limit of " + MAX_NESTING + " levels");
    }
    nesting++;
    try {
      return parse.get();
    } finally {
      nesting--;
    }
  }

  /** Reports a limit and skips the rest, in which every bracket would be another message. */
  SyntaxError abandonParse(String message) {
    report(peek(0).span(), message, "");
    position = tokens.size() - 1;
    lastReported = position;
    return new SyntaxError();
  }

  /** Skips to the end of the statement that began at {@code start}. */
  void recover(int start) {
    int braces = 0;
    int parentheses = 0;
    boolean header = tokens.get(start).is("for");
    for (int i = start; i < position; i++) {
      braces += depthChange(tokens.get(i), "{", "}");
      parentheses += depthChange(tokens.get(i), "(", ")");
    }
    while (!atEnd() && (position == start || !(braces <= 0 && (at("}") || startsFunction())))) {
      Token token = next();
      braces += depthChange(token, "{", "}");
      parentheses += depthChange(token, "(", ")");
      boolean ends = token.is("}") || (token.is(";") && !(header && parentheses > 0));
      if (braces <= 0 && ends && !at("else") && !at("catch") && !at(")") && !at(",")) {
        break;
      }
    }
    tokens.subList(start, position).stream()
        .filter(Token::isWord)
        .forEach(t -> skippedWords.add(t.text()));
    lastReported = atEnd() ? position : lastReported;
  }

  /** After a missing brace, parsing resumes at the next function. */
  boolean missesBrace() {
    return unbalanced && startsFunction();
  }

  private boolean startsFunction() {
    return at("function") && previous().span().line() != peek(0).span().line();
  }

  private static int depthChange(Token token, String open, String close) {
    return token.is(open) ? 1 : token.is(close) ? -1 : 0;
  }

  Set<String> skippedWords() {
    return skippedWords;
  }
}
