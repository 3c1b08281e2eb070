package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as written. Operators are held in their canonical spelling. */
public sealed interface Expr {
  Span span();

  /**
   * Its value is a CTL value, a {@code LocalDateTime} that still lacks its zone, or a record type.
   */
  record Literal(@Nullable Object value, Span span) implements Expr {}

  record Reference(String name, Span span) implements Expr {}

  /** {@code $in}, {@code $out}, or an older form: {@code $0}, {@code $field}, {@code $Type}. */
  record Dollar(String name, Span span) implements Expr {}

  record ListLiteral(List<Expr> items, Span span) implements Expr {}

  record MapLiteral(List<Expr> keys, List<Expr> values, Span span) implements Expr {}

  /** {@code target.name}, where the name may be a field's number. */
  record Member(Expr target, Identifier name, Span span) implements Expr {}

  /** {@code target.*} */
  record AllFields(Expr target, Span span) implements Expr {}

  record Index(Expr target, Expr index, Span span) implements Expr {}

  /** In {@code x.f(y)}, {@code x} is the first argument. */
  record Call(Identifier function, List<Expr> arguments, Span span) implements Expr {}

  /** A call of the function that an expression gives. */
  record Invoke(Expr function, List<Expr> arguments, Span span) implements Expr {}

  /** Its body is a block, or a {@link Stmt.Evaluate} that gives the result. */
  record Lambda(List<Identifier> parameters, Stmt body, Span span) implements Expr {}

  /** {@code target?.rest}, where {@code rest} starts from a {@link Receiver}. */
  record NullSafe(Expr target, Expr rest, Span span) implements Expr {}

  /** The target of the enclosing {@link NullSafe}. */
  record Receiver(Span span) implements Expr {}

  record Unary(String operator, Expr operand, Span span) implements Expr {}

  record Binary(Identifier operator, Expr left, Expr right, Span span) implements Expr {}

  /** {@code ++} or {@code --}. */
  record Increment(Identifier operator, Expr target, boolean prefix, Span span) implements Expr {}

  record Assignment(Identifier operator, Expr target, Expr value, Span span) implements Expr {}

  record Ternary(Expr condition, Expr then, Expr otherwise, Span span) implements Expr {}

  /** The conditional fail expression, {@code a : b : c}. */
  record Fallback(List<Expr> alternatives, Span span) implements Expr {}

  record TypeTest(Expr value, TypeSyntax type, Span span) implements Expr {}

  record Cast(Expr value, TypeSyntax type, Span span) implements Expr {}

  /** Stands for text with a mistake that has been reported. */
  record Broken(Span span) implements Expr {}
}
