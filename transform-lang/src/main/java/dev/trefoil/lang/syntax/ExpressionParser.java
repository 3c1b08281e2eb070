package dev.trefoil.lang.syntax;

import dev.trefoil.lang.runtime.DateUnit;
import dev.trefoil.lang.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Parses expressions, from the loosest operator down. */
final class ExpressionParser {
  /** The binary operators, loosest first. */
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("??"),
          Set.of("||"),
          Set.of("&&"),
          Set.of("==", "!=", "~=", "?="),
          Set.of("<", "<=", ">", ">=", "typeof"),
          Set.of("..", "..<"),
          Set.of("+", "-"),
          Set.of("*", "/", "%"));

  private static final Set<String> ASSIGNMENTS = Set.of("=", "+=", "-=", "*=", "/=", "%=");

  /** Operators in a row make a tree as deep as their number, though nothing looks nested. */
  private static final int MAX_OPERATORS = 20_000;

  private final TokenStream tokens;
  private final TypeParser types;
  private final LambdaParser lambdas;
  private int operators;

  ExpressionParser(TokenStream tokens, TypeParser types, Supplier<Stmt> block) {
    this.lambdas = new LambdaParser(tokens, this::expression, block);
    this.tokens = tokens;
    this.types = types;
  }

  /** An expression that is part of no other. */
  Expr whole() {
    operators = 0;
    return expression();
  }

  /** A {@code case} label, which ends at its colon. */
  Expr label() {
    return binary(0);
  }

  private Expr expression() {
    return lambdas.seesLambda() ? lambdas.lambda() : assignment();
  }

  private Expr assignment() {
    Expr target = fallback();
    if (!atAny(ASSIGNMENTS)) {
      return target;
    }
    Identifier operator = tokens.word();
    Expr value = tokens.nested(this::expression);
    return new Expr.Assignment(operator, target, value, tokens.spanFrom(target.span()));
  }

  private Expr fallback() {
    Expr first = ternary();
    List<Expr> alternatives = new ArrayList<>(List.of(first));
    while (tokens.take(":")) {
      alternatives.add(ternary());
    }
    return alternatives.size() == 1
        ? first
        : new Expr.Fallback(alternatives, tokens.spanFrom(first.span()));
  }

  private Expr ternary() {
    Expr condition = binary(0);
    if (!tokens.take("?")) {
      return condition;
    }
    Expr then = tokens.nested(this::ternary);
    tokens.expect(":");
    Expr otherwise = tokens.nested(this::ternary);
    return new Expr.Ternary(condition, then, otherwise, tokens.spanFrom(condition.span()));
  }

  private Expr binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    Span start = tokens.peek(0).span();
    Expr left = binary(level + 1);
    while (atAny(LEVELS.get(level))) {
      countOperator();
      Identifier operator = tokens.word();
      left =
          operator.text().equals("typeof")
              ? new Expr.TypeTest(left, types.type(), tokens.spanFrom(start))
              : new Expr.Binary(operator, left, binary(level + 1), tokens.spanFrom(start));
    }
    return left;
  }

  private Expr unary() {
    Token first = tokens.peek(0);
    if (first.is("-") && tokens.peek(1).value() instanceof Token.Whole && !tokens.peek(2).is(".")) {
      tokens.next();
      return literal(tokens.next(), true, first.span());
    }
    if (first.is("++") || first.is("--")) {
      Identifier operator = tokens.word();
      return new Expr.Increment(
          operator, tokens.nested(this::unary), true, tokens.spanFrom(first.span()));
    }
    if (tokens.take("-") || tokens.take("+") || tokens.take("!")) {
      return new Expr.Unary(
          first.text(), tokens.nested(this::unary), tokens.spanFrom(first.span()));
    }
    return postfix(primary(), first.span());
  }

  private Expr postfix(Expr primary, Span start) {
    Expr target = primary;
    while (true) {
      if (tokens.take(".")) {
        target = member(target, start);
      } else if (tokens.take("?.")) {
        Expr receiver = new Expr.Receiver(target.span());
        Expr first = tokens.at("[") || tokens.at("(") ? receiver : member(receiver, start);
        Expr rest = tokens.nested(() -> postfix(first, start));
        return new Expr.NullSafe(target, rest, tokens.spanFrom(start));
      } else if (tokens.at("(") && target.span().after().line() == tokens.peek(0).span().line()) {
        tokens.next();
        target = new Expr.Invoke(target, list(")"), tokens.spanFrom(start));
      } else if (tokens.take("[")) {
        Expr index = tokens.nested(this::expression);
        tokens.expect("]");
        target = new Expr.Index(target, index, tokens.spanFrom(start));
      } else if (tokens.at("++") || tokens.at("--")) {
        target = new Expr.Increment(tokens.word(), target, false, tokens.spanFrom(start));
      } else {
        return target;
      }
      countOperator();
    }
  }

  private Expr member(Expr target, Span start) {
    Token token = tokens.peek(0);
    if (token.is("*") || token.is("*=")) {
      tokens.takeStar();
      return new Expr.AllFields(target, start.to(token.span()));
    }
    if (token.value() instanceof Integer position) {
      tokens.next();
      return new Expr.Member(
          target, new Identifier(position.toString(), token.span()), tokens.spanFrom(start));
    }
    if (!token.isWord()) {
      throw tokens.expected("a field or a function after '.'");
    }
    Identifier name = tokens.word();
    if (!tokens.take("(")) {
      return new Expr.Member(target, name, tokens.spanFrom(start));
    }
    List<Expr> arguments = new ArrayList<>(List.of(target));
    arguments.addAll(list(")"));
    return new Expr.Call(name, arguments, tokens.spanFrom(start));
  }

  private Expr primary() {
    Token token = tokens.peek(0);
    if (tokens.take("(")) {
      Expr inner = tokens.nested(this::expression);
      tokens.expect(")");
      return inner;
    }
    if (tokens.take("[")) {
      return new Expr.ListLiteral(list("]"), tokens.spanFrom(token.span()));
    }
    if (tokens.take("{")) {
      return map(token.span());
    }
    return switch (token.kind()) {
      case LITERAL -> literal(tokens.next(), false, token.span());
      case DOLLAR -> new Expr.Dollar(tokens.next().text(), token.span());
      case INVALID -> new Expr.Broken(tokens.next().span());
      case WORD -> word(token);
      case SYMBOL, END -> throw tokens.expected("a value");
    };
  }

  private Expr word(Token token) {
    if (tokens.take("null")) {
      return new Expr.Literal(null, token.span());
    }
    if (tokens.take("true") || tokens.take("false")) {
      return new Expr.Literal(token.is("true"), token.span());
    }
    Optional<DateUnit> unit = Keywords.dateUnit(token.text());
    if (unit.isPresent() && !tokens.peek(1).is("(")) {
      return new Expr.Literal(unit.get(), tokens.next().span());
    }
    if (Keywords.isPrimitiveType(token.text())) {
      throw tokens.syntaxError(
          token.span(),
          "expected a value, but found the type '" + token.text() + "'",
          "a field of that name is $in.0." + token.text());
    }
    if (unit.isEmpty() && Keywords.isReserved(token.text())) {
      throw tokens.syntaxError(
          token.span(),
          "expected a value, but found " + token.describe(),
          token.is("default") || token.is("case") || token.is("function") || token.is("import")
              ? Keywords.fieldHint(token.text())
              : "");
    }
    Identifier name = tokens.word();
    if (!tokens.take("(")) {
      return new Expr.Reference(name.text(), name.span());
    }
    if (token.is("lookup") || token.is("sequence")) {
      return new Expr.Call(name, list(")", this::tableWord), tokens.spanFrom(name.span()));
    }
    return token.is("cast")
        ? cast(name)
        : new Expr.Call(name, list(")"), tokens.spanFrom(name.span()));
  }

  /** In {@code sequence(month, long)}, the keywords are names. */
  private Expr tableWord() {
    Token token = tokens.peek(0);
    boolean keyword =
        token.isWord()
            && (Keywords.isPrimitiveType(token.text())
                || Keywords.dateUnit(token.text()).isPresent());
    return keyword ? new Expr.Reference(token.text(), tokens.next().span()) : expression();
  }

  private Expr cast(Identifier keyword) {
    Expr value = tokens.nested(this::expression);
    tokens.expect(",");
    TypeSyntax type = types.castType();
    tokens.expect(")");
    return new Expr.Cast(value, type, tokens.spanFrom(keyword.span()));
  }

  private Expr literal(Token token, boolean negative, Span start) {
    Span span = tokens.spanFrom(start);
    if (!(token.value() instanceof Token.Whole whole)) {
      return new Expr.Literal(token.value(), span);
    }
    BigInteger value = negative ? whole.magnitude().negate() : whole.magnitude();
    Optional<Object> fitted = NumberLiterals.whole(value, whole.markedLong());
    if (fitted.isEmpty()) {
      tokens.report(span, "this number is too large for a long", "add D to make it a decimal");
      return new Expr.Broken(span);
    }
    return new Expr.Literal(fitted.get(), span);
  }

  /** Expressions between commas, up to and including the closing bracket. */
  private List<Expr> list(String close) {
    return list(close, this::expression);
  }

  private List<Expr> list(String close, Supplier<Expr> parse) {
    List<Expr> items = new ArrayList<>();
    if (!tokens.take(close)) {
      do {
        items.add(item(parse));
      } while (tokens.take(","));
      if (!tokens.take(close)) {
        throw tokens.expected("',' or '" + close + "'");
      }
    }
    return items;
  }

  private Expr map(Span start) {
    List<Expr> keys = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    if (!tokens.at("}")) {
      do {
        keys.add(item(this::ternary));
        if (!tokens.take("->")) {
          throw tokens.expected("'->' between a key and its value");
        }
        values.add(item(this::assignment));
      } while (tokens.take(","));
    }
    tokens.expect("}");
    return new Expr.MapLiteral(keys, values, tokens.spanFrom(start));
  }

  /** Items stand side by side in the tree, so their operators do not add up. */
  private Expr item(Supplier<Expr> parse) {
    int before = operators;
    Expr item = tokens.nested(parse);
    operators = before;
    return item;
  }

  private void countOperator() {
    if (++operators > MAX_OPERATORS) {
      throw tokens.abandonParse(
          "this expression has more than the limit of " + MAX_OPERATORS + " operators");
    }
  }

  private boolean atAny(Set<String> spellings) {
    Token token = tokens.peek(0);
    return spellings.contains(token.text()) && token.is(token.text());
  }
}
