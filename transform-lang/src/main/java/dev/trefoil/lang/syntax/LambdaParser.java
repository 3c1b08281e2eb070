package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Parses lambdas. */
final class LambdaParser {
  private final TokenStream tokens;
  private final Supplier<Expr> expression;
  private final Supplier<Stmt> block;

  LambdaParser(TokenStream tokens, Supplier<Expr> expression, Supplier<Stmt> block) {
    this.tokens = tokens;
    this.expression = expression;
    this.block = block;
  }

  /** Whether {@code x ->} or {@code (a, b) ->} lies ahead. */
  boolean seesLambda() {
    if (!tokens.at("(")) {
      return tokens.peek(0).isWord() && tokens.peek(1).is("->");
    }
    int ahead = 1;
    while (tokens.peek(ahead).isWord() || tokens.peek(ahead).is(",")) {
      ahead++;
    }
    return tokens.peek(ahead).is(")") && tokens.peek(ahead + 1).is("->");
  }

  Expr lambda() {
    Span start = tokens.peek(0).span();
    List<Identifier> parameters = new ArrayList<>();
    boolean bracketed = tokens.take("(");
    if (!tokens.at(")")) {
      do {
        if (tokens.peek(1).isWord()) {
          throw tokens.syntaxError(
              tokens.peek(0).span(),
              "a lambda's parameters have no written types",
              "they are inferred");
        }
        parameters.add(tokens.name("a parameter"));
      } while (tokens.take(","));
    }
    if (bracketed) {
      tokens.expect(")");
    }
    tokens.expect("->");
    if (seesBlock()) {
      return new Expr.Lambda(parameters, tokens.nested(block), tokens.spanFrom(start));
    }
    Expr value = tokens.nested(expression);
    return new Expr.Lambda(
        parameters, new Stmt.Evaluate(value, value.span()), tokens.spanFrom(start));
  }

  /** A brace opens a map if its first item is followed by an arrow, and else a block. */
  private boolean seesBlock() {
    if (!tokens.at("{")) {
      return false;
    }
    int depth = 0;
    for (int ahead = 1; ; ahead++) {
      Token token = tokens.peek(ahead);
      if (token.kind() == Token.Kind.END || token.is(";") || token.is("return") || token.is("=")) {
        return true;
      }
      depth += token.is("(") || token.is("[") || token.is("{") ? 1 : 0;
      depth -= token.is(")") || token.is("]") || token.is("}") ? 1 : 0;
      if (depth < 0 || (depth == 0 && token.is("->"))) {
        return depth < 0;
      }
    }
  }
}
