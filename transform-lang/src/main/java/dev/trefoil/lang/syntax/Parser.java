package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Snippet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The parser's entry point. It always gives a tree, with broken nodes where it reported a mistake.
 */
public final class Parser {
  private Parser() {}

  /**
   * Parses a program.
   *
   * @param withResult whether it may end with an expression that has no semicolon
   */
  public static ParsedScript script(
      Snippet source, boolean withResult, Map<String, String> parameters, Diagnostics diagnostics) {
    TokenStream tokens =
        new TokenStream(Lexer.tokenize(source, parameters, diagnostics), withResult, diagnostics);
    StatementParser parser = new StatementParser(tokens);
    List<Stmt> statements = new ArrayList<>();
    while (!tokens.atEnd()) {
      statements.add(parser.statement());
    }
    int last = statements.size() - 1;
    if (withResult && last >= 0 && statements.get(last) instanceof Stmt.Evaluate result) {
      return new ParsedScript(
          statements.subList(0, last), result.expression(), tokens.skippedWords());
    }
    return new ParsedScript(statements, null, tokens.skippedWords());
  }

  /** Parses text that is one type. It is empty after a mistake. */
  public static Optional<TypeSyntax> type(Snippet source, Diagnostics diagnostics) {
    TokenStream tokens =
        new TokenStream(Lexer.tokenize(source, Map.of(), diagnostics), false, diagnostics);
    try {
      TypeSyntax type = new TypeParser(tokens).type();
      if (!tokens.atEnd()) {
        throw tokens.expected("the end of the type");
      }
      return Optional.of(type);
    } catch (TokenStream.SyntaxError mistake) {
      return Optional.empty();
    }
  }

  /** Parses text that is one expression. */
  public static Expr expression(
      Snippet source, Map<String, String> parameters, Diagnostics diagnostics) {
    TokenStream tokens =
        new TokenStream(Lexer.tokenize(source, parameters, diagnostics), false, diagnostics);
    try {
      Expr expression = new StatementParser(tokens).expressions().whole();
      tokens.take(";");
      if (!tokens.atEnd()) {
        throw tokens.expected("an operator or the end of the expression");
      }
      return expression;
    } catch (TokenStream.SyntaxError mistake) {
      return new Expr.Broken(source.span());
    }
  }
}
