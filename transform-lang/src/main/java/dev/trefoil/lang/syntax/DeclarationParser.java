package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Parses the declarations of variables, functions and record types, and imports. */
final class DeclarationParser {
  private final TokenStream tokens;
  private final TypeParser types;
  private final ExpressionParser expressions;

  DeclarationParser(TokenStream tokens, TypeParser types, ExpressionParser expressions) {
    this.tokens = tokens;
    this.types = types;
    this.expressions = expressions;
  }

  /** A type and a name, perhaps {@code const}. */
  Stmt.Declaration head(String what) {
    Span start = tokens.peek(0).span();
    boolean constant = tokens.take("const");
    return new Stmt.Declaration(
        constant, types.type(), tokens.name(what), null, tokens.spanFrom(start));
  }

  Stmt.Declaration variable() {
    Stmt.Declaration head = head("a variable");
    if (tokens.at("(")) {
      throw tokens.syntaxError(head.span(), "a function's declaration starts with 'function'", "");
    }
    if (!tokens.take("=")) {
      return head;
    }
    Expr initializer = expressions.whole();
    return new Stmt.Declaration(
        head.constant(), head.type(), head.name(), initializer, tokens.spanFrom(head.span()));
  }

  /** The body's parser is told the type of the result. */
  Stmt function(Function<TypeSyntax, Stmt.Block> body) {
    boolean pure = tokens.take("pure");
    Span start = tokens.next().span();
    if (tokens.peek(0).isWord() && tokens.peek(1).is("(")) {
      throw tokens.syntaxError(
          tokens.peek(0).span(),
          "this function lacks the type of its result",
          "write void if it returns nothing");
    }
    TypeSyntax result = types.type();
    Identifier name = tokens.name("a function");
    tokens.expect("(");
    List<Stmt.Declaration> parameters = new ArrayList<>();
    if (!tokens.at(")")) {
      do {
        parameters.add(head("a parameter"));
      } while (tokens.take(","));
    }
    tokens.expect(")");
    return new Stmt.FunctionDeclaration(
        pure, result, name, parameters, body.apply(result), start.to(name.span()));
  }

  Stmt record() {
    Span start = tokens.next().span();
    Identifier name = tokens.name("a record type");
    tokens.expect("{");
    List<Stmt.FieldDeclaration> fields = new ArrayList<>();
    while (!tokens.take("}")) {
      TypeSyntax type = types.type();
      if (!tokens.peek(0).isWord()) {
        throw tokens.expected("the name of a field");
      }
      Identifier field = tokens.word();
      boolean notNull = tokens.take("!");
      if (notNull) {
        tokens.expect("null");
      }
      tokens.expectSemicolon();
      fields.add(new Stmt.FieldDeclaration(type, field, notNull));
    }
    return new Stmt.RecordDeclaration(name, fields, start.to(name.span()));
  }

  Stmt importing() {
    Span start = tokens.next().span();
    boolean metadata = tokens.take("metadata");
    if (!(tokens.peek(0).value() instanceof String path)) {
      throw tokens.expected("a path in quotes");
    }
    tokens.next();
    Identifier alias = metadata && tokens.peek(0).isWord() ? tokens.name("a record type") : null;
    return new Stmt.Import(path, metadata, alias, tokens.spanFrom(start));
  }
}
