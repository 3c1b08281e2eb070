package dev.trefoil.lang.syntax;

import java.util.List;
import java.util.Set;

/**
 * Finds the transfer operators. They are operators only at the top level of a statement, because
 * elsewhere {@code a<--b} has always compared {@code a} with a decremented {@code b}.
 */
final class TransferOperators {
  static final String PUSH = "-->";
  static final String PULL = "<--";
  static final String DESCRIBE = "<<--";
  static final String UPDATE = "<-->";

  /** The tokens that the lexer cuts each operator into, longer ones first. */
  private static final List<List<String>> SPELLINGS =
      List.of(
          List.of("<", "--", ">"), List.of("<", "<", "--"), List.of("<", "--"), List.of("--", ">"));

  private static final Set<String> ASSIGNMENTS = Set.of("=", "+=", "-=", "*=", "/=", "%=");

  private TransferOperators() {}

  /** Joins the tokens of a transfer operator, if the statement ahead has one. */
  static void joinOperator(TokenStream tokens) {
    int depth = 0;
    for (int ahead = 0; depth >= 0 && !ends(tokens.peek(ahead)); ahead++) {
      Token token = tokens.peek(ahead);
      depth += depthChange(token);
      if (depth != 0 || token.kind() != Token.Kind.SYMBOL) {
        continue;
      }
      if (ASSIGNMENTS.contains(token.text())) {
        return;
      }
      for (List<String> parts : SPELLINGS) {
        if (spells(tokens, ahead, parts)) {
          String operator = String.join("", parts);
          if (operator.equals(UPDATE) || !isResult(tokens, ahead)) {
            tokens.join(ahead, parts.size(), operator);
          }
          return;
        }
      }
    }
  }

  /** Whether the brace ahead opens a map that is pushed. No block is followed by that operator. */
  static boolean seesPushedMap(TokenStream tokens) {
    int depth = 0;
    for (int ahead = 0; !ends(tokens.peek(ahead)); ahead++) {
      depth += depthChange(tokens.peek(ahead));
      if (depth == 0) {
        return spells(tokens, ahead + 1, List.of("--", ">"));
      }
    }
    return false;
  }

  /** Whether this is part of the expression that a calculation ends with, which is no statement. */
  private static boolean isResult(TokenStream tokens, int from) {
    int ahead = from;
    while (!ends(tokens.peek(ahead))) {
      ahead++;
    }
    return tokens.mayHaveResult() && tokens.peek(ahead).kind() == Token.Kind.END;
  }

  private static boolean spells(TokenStream tokens, int ahead, List<String> parts) {
    for (int i = 0; i < parts.size(); i++) {
      Token token = tokens.peek(ahead + i);
      if (!token.is(parts.get(i))
          || (i > 0 && tokens.peek(ahead + i - 1).span().end() != token.span().start())) {
        return false;
      }
    }
    return true;
  }

  private static boolean ends(Token token) {
    return token.is(";") || token.kind() == Token.Kind.END;
  }

  private static int depthChange(Token token) {
    if (token.is("(") || token.is("[") || token.is("{")) {
      return 1;
    }
    return token.is(")") || token.is("]") || token.is("}") ? -1 : 0;
  }
}
