package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Parses statements. After a mistake it skips to the next one, so that every mistake is found. */
final class StatementParser {
  private final TokenStream tokens;
  private final TypeParser types;
  private final ExpressionParser expressions;
  private final DeclarationParser declarations;
  private boolean mayYield;

  StatementParser(TokenStream tokens) {
    this.tokens = tokens;
    this.types = new TypeParser(tokens);
    this.expressions = new ExpressionParser(tokens, types, this::block);
    this.declarations = new DeclarationParser(tokens, types, expressions);
  }

  ExpressionParser expressions() {
    return expressions;
  }

  Stmt statement() {
    int start = tokens.position();
    Span first = tokens.peek(0).span();
    try {
      return tokens.nested(() -> unguarded(first));
    } catch (TokenStream.SyntaxError mistake) {
      tokens.recover(start);
      return new Stmt.Broken(first);
    }
  }

  private Stmt unguarded(Span start) {
    Token first = tokens.peek(0);
    return switch (first.is(first.text()) ? first.text() : "") {
      case ";" -> new Stmt.Block(List.of(), tokens.next().span());
      case "{" -> TransferOperators.seesPushedMap(tokens) ? unreserved(start) : block();
      case "}" -> throw tokens.syntaxError(start, "this '}' closes nothing", "");
      case "else" -> throw tokens.syntaxError(start, "this 'else' follows no 'if'", "");
      case "if" -> conditional(start);
      case "switch" -> selection(start);
      case "for" -> forLoop(start);
      case "foreach" -> forEach(start);
      case "while" -> whileLoop(start);
      case "do" -> doLoop(start);
      case "break" -> terminated(new Stmt.Break(tokens.next().span()));
      case "continue" -> terminated(new Stmt.Continue(tokens.next().span()));
      case "return" -> returning(start);
      case "function" ->
          types.seesDeclaration()
              ? terminated(simple())
              : declarations.function(this::functionBody);
      case "import" -> terminated(declarations.importing());
      default -> unreserved(start);
    };
  }

  /** The statements that start with a contextual keyword. */
  private Stmt unreserved(Span start) {
    if (tokens.at("try") && tokens.peek(1).is("{")) {
      return attempt(start);
    }
    if (tokens.at("finally") && tokens.peek(1).is("{")) {
      throw tokens.syntaxError(start, "CTL has no 'finally'", "put this code after the catch");
    }
    if (tokens.at("record") && tokens.peek(2).is("{")) {
      return declarations.record();
    }
    if (tokens.at("pure") && tokens.peek(1).is("function")) {
      return declarations.function(this::functionBody);
    }
    if (mayYield && tokens.take("yield")) {
      return terminated(new Stmt.Yield(expressions.whole(), tokens.spanFrom(start)));
    }
    if (!types.seesDeclaration()) {
      TransferOperators.joinOperator(tokens);
    }
    Stmt simple = simple();
    if (!(simple instanceof Stmt.Evaluate evaluate)) {
      return terminated(simple);
    }
    Expr left = evaluate.expression();
    if (tokens.take(TransferOperators.PUSH)) {
      return terminated(new Stmt.Push(left, expressions.whole(), tokens.spanFrom(start)));
    }
    if (tokens.take(TransferOperators.PULL)) {
      return terminated(new Stmt.Pull(left, expressions.whole(), tokens.spanFrom(start)));
    }
    if (tokens.take(TransferOperators.DESCRIBE)) {
      return terminated(new Stmt.Describe(left, expressions.whole(), tokens.spanFrom(start)));
    }
    if (tokens.take(TransferOperators.UPDATE)) {
      Identifier variable = tokens.name("a variable");
      Span head = tokens.spanFrom(start);
      return new Stmt.Update(left, variable, block(), head);
    }
    return tokens.endsWithResult() ? simple : terminated(simple);
  }

  private Stmt.Block functionBody(TypeSyntax result) {
    mayYield = result.name().text().equals("stream") && !result.arguments().isEmpty();
    try {
      return block();
    } finally {
      mayYield = false;
    }
  }

  private Stmt simple() {
    if (types.seesDeclaration()) {
      return declarations.variable();
    }
    Expr expression = expressions.whole();
    return new Stmt.Evaluate(expression, expression.span());
  }

  private Stmt terminated(Stmt statement) {
    tokens.expectSemicolon();
    return statement;
  }

  private Stmt.Block block() {
    Span start = tokens.peek(0).span();
    tokens.expect("{");
    List<Stmt> statements = statementsUntil(() -> false);
    if (!closes(start)) {
      statements.add(new Stmt.Broken(start));
    }
    return new Stmt.Block(statements, tokens.spanFrom(start));
  }

  private List<Stmt> statementsUntil(BooleanSupplier ends) {
    List<Stmt> statements = new ArrayList<>();
    while (!tokens.atEnd() && !tokens.at("}") && !ends.getAsBoolean() && !tokens.missesBrace()) {
      statements.add(statement());
    }
    return statements;
  }

  private boolean closes(Span opening) {
    boolean closed = tokens.take("}");
    if (!closed) {
      tokens.report(opening, "this '{' is never closed", "");
    }
    return closed;
  }

  private Expr parenthesized() {
    tokens.expect("(");
    Expr expression = expressions.whole();
    tokens.expect(")");
    return expression;
  }

  private Stmt conditional(Span start) {
    List<Stmt.Branch> branches = new ArrayList<>();
    while (tokens.take("if")) {
      branches.add(new Stmt.Branch(parenthesized(), statement()));
      if (!tokens.take("else")) {
        return new Stmt.If(branches, null, start);
      }
    }
    return new Stmt.If(branches, statement(), start);
  }

  private Stmt selection(Span start) {
    tokens.next();
    Expr subject = parenthesized();
    Span opening = tokens.peek(0).span();
    tokens.expect("{");
    List<Stmt.Case> cases = new ArrayList<>();
    BooleanSupplier atLabel = () -> tokens.at("case") || tokens.at("default");
    while (atLabel.getAsBoolean()) {
      Token keyword = tokens.next();
      Expr label = keyword.is("case") ? expressions.label() : null;
      tokens.expect(":");
      cases.add(new Stmt.Case(label, statementsUntil(atLabel), keyword.span()));
    }
    if (cases.isEmpty() && !tokens.at("}")) {
      throw tokens.expected("'case' or 'default'");
    }
    return closes(opening) ? new Stmt.Switch(subject, cases, start) : new Stmt.Broken(start);
  }

  private Stmt forLoop(Span start) {
    tokens.next();
    tokens.expect("(");
    Stmt first = tokens.at(";") ? null : simple();
    if (tokens.at(":")) {
      throw tokens.syntaxError(start, "a loop over items starts with 'foreach'", "write foreach");
    }
    tokens.expect(";");
    Expr condition = tokens.at(";") ? null : expressions.whole();
    tokens.expect(";");
    Expr advance = tokens.at(")") ? null : expressions.whole();
    tokens.expect(")");
    return new Stmt.Loop(first, condition, advance, statement(), true, start);
  }

  private Stmt forEach(Span start) {
    tokens.next();
    tokens.expect("(");
    Stmt.Declaration variable = declarations.head("a variable");
    tokens.expect(":");
    Expr items = expressions.whole();
    tokens.expect(")");
    return new Stmt.ForEach(variable, items, statement(), start);
  }

  private Stmt whileLoop(Span start) {
    tokens.next();
    return new Stmt.Loop(null, parenthesized(), null, statement(), true, start);
  }

  private Stmt doLoop(Span start) {
    tokens.next();
    Stmt body = statement();
    tokens.expect("while");
    Expr condition = parenthesized();
    tokens.take(";");
    return new Stmt.Loop(null, condition, null, body, false, start);
  }

  private Stmt returning(Span start) {
    tokens.next();
    Expr value = tokens.at(";") || tokens.at("}") ? null : expressions.whole();
    return terminated(new Stmt.Return(value, tokens.spanFrom(start)));
  }

  private Stmt attempt(Span start) {
    tokens.next();
    Stmt body = block();
    tokens.expect("catch");
    tokens.expect("(");
    Stmt.Declaration caught = declarations.head("the exception");
    tokens.expect(")");
    return new Stmt.Try(body, caught, block(), start);
  }
}
