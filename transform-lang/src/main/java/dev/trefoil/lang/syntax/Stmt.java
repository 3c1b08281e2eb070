package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement or a declaration as written. */
public sealed interface Stmt {
  Span span();

  /** A variable, a parameter, or the variable of a {@code foreach} or a {@code catch}. */
  record Declaration(
      boolean constant, TypeSyntax type, Identifier name, @Nullable Expr initializer, Span span)
      implements Stmt {}

  record Evaluate(Expr expression, Span span) implements Stmt {}

  record Block(List<Stmt> statements, Span span) implements Stmt {}

  /** A whole {@code if}, {@code else if} chain. */
  record If(List<Branch> branches, @Nullable Stmt otherwise, Span span) implements Stmt {}

  /** One condition of an {@link If}. */
  record Branch(Expr condition, Stmt body) {}

  /** {@code for}, {@code while}, or with {@code testsFirst} false, {@code do}. */
  record Loop(
      @Nullable Stmt start,
      @Nullable Expr condition,
      @Nullable Expr advance,
      Stmt body,
      boolean testsFirst,
      Span span)
      implements Stmt {}

  record ForEach(Declaration variable, Expr items, Stmt body, Span span) implements Stmt {}

  record Switch(Expr subject, List<Case> cases, Span span) implements Stmt {}

  /** One label of a {@link Switch}, null for {@code default}, with what follows it. */
  record Case(@Nullable Expr label, List<Stmt> statements, Span span) {}

  record Break(Span span) implements Stmt {}

  record Continue(Span span) implements Stmt {}

  record Return(@Nullable Expr value, Span span) implements Stmt {}

  record Yield(Expr value, Span span) implements Stmt {}

  /** A statement with a transfer operator. */
  sealed interface Transfer extends Stmt {}

  /** {@code value --> target;} */
  record Push(Expr value, Expr target, Span span) implements Transfer {}

  /** {@code target <-- source;} */
  record Pull(Expr target, Expr source, Span span) implements Transfer {}

  /** {@code target <<-- source;} */
  record Describe(Expr target, Expr source, Span span) implements Transfer {}

  /** {@code resource <--> variable { ... }} */
  record Update(Expr resource, Identifier variable, Block body, Span span) implements Transfer {}

  record Try(Stmt body, Declaration caught, Stmt handler, Span span) implements Stmt {}

  record FunctionDeclaration(
      boolean pure,
      TypeSyntax result,
      Identifier name,
      List<Declaration> parameters,
      Block body,
      Span span)
      implements Stmt {}

  record RecordDeclaration(Identifier name, List<FieldDeclaration> fields, Span span)
      implements Stmt {}

  /** One field of a {@link RecordDeclaration}. */
  record FieldDeclaration(TypeSyntax type, Identifier name, boolean notNull) {}

  /** An import of code, or of a record type under an optional new name. */
  record Import(String path, boolean metadata, @Nullable Identifier alias, Span span)
      implements Stmt {}

  /** Stands for text with a mistake that has been reported. */
  record Broken(Span span) implements Stmt {}
}
