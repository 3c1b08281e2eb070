package dev.trefoil.lang.check;

import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks expressions, or hands them to the checker of their kind. */
final class ExpressionChecker {
  final AccessChecker accesses;
  final AssignmentChecker assignments;
  final OperatorChecker operators;
  final LambdaChecker lambdas;
  final CallChecker calls;

  private final CheckContext context;
  private final LiteralChecker literals;

  ExpressionChecker(CheckContext context) {
    this.context = context;
    this.accesses = new AccessChecker(context);
    this.assignments = new AssignmentChecker(context);
    this.operators = new OperatorChecker(context);
    this.lambdas = new LambdaChecker(context);
    this.calls = new CallChecker(context);
    this.literals = new LiteralChecker(context);
  }

  /** An expression that must fit a type, converted to it. */
  Expression expect(Expr expression, Type type) {
    return Coercion.require(context, check(expression, type), type);
  }

  /** An expression that must be true or false. */
  Expression condition(Expr expression) {
    Expression value;
    if (expression instanceof Expr.Assignment assignment
        && assignment.operator().text().equals("=")) {
      value = check(expression, Primitive.BOOLEAN);
      value =
          Set.of(Primitive.BOOLEAN, Primitive.VARIANT, Pseudo.ERROR).contains(value.type())
              ? Coercion.require(context, value, Primitive.BOOLEAN)
              : context.invalid(
                  assignment.operator().span(),
                  "'=' assigns, but a condition is needed here",
                  "to compare, write ==");
    } else {
      value = expect(expression, Primitive.BOOLEAN);
    }
    return new Expression.Operation(
        Operator.TRUTH, List.of(value), Primitive.BOOLEAN, value.span());
  }

  /** An expression that must give a value. */
  Expression value(Expr expression, @Nullable Type hint) {
    Expression value = check(expression, hint);
    return value.type() == Pseudo.VOID
        ? context.invalid(value.span(), "a value is needed here, but this call returns nothing", "")
        : value;
  }

  /**
   * Checks any expression.
   *
   * @param hint the type that its place needs, from which a lambda takes its parameters' types
   */
  Expression check(Expr expression, @Nullable Type hint) {
    if (expression instanceof Expr.Literal literal) {
      return literal.value() instanceof RecordType type
          ? new Expression.Constant(type, Pseudo.RECORD_TYPE, literal.span())
          : literals.constant(literal);
    } else if (expression instanceof Expr.ListLiteral list) {
      return literals.list(list, hint);
    } else if (expression instanceof Expr.MapLiteral map) {
      return literals.map(map, hint);
    } else if (expression instanceof Expr.Reference reference) {
      return accesses.reference(reference, hint);
    } else if (expression instanceof Expr.Call call) {
      return calls.call(call, hint);
    } else if (expression instanceof Expr.Invoke invoke) {
      return calls.invoke(value(invoke.function(), null), invoke.arguments(), invoke.span());
    } else if (expression instanceof Expr.Lambda lambda) {
      return lambdas.lambda(lambda, hint);
    } else if (expression instanceof Expr.Unary unary) {
      return operators.unary(unary);
    } else if (expression instanceof Expr.Binary binary) {
      return operators.binary(binary, hint);
    } else if (expression instanceof Expr.Increment step) {
      return assignments.step(step);
    } else if (expression instanceof Expr.Assignment assignment) {
      return assignments.assignment(assignment);
    } else if (expression instanceof Expr.Ternary ternary) {
      return conditional(
          condition(ternary.condition()),
          ternary.then(),
          ternary.otherwise(),
          hint,
          ternary.span());
    } else if (expression instanceof Expr.Fallback fallback) {
      List<Expression> alternatives = alternatives(fallback.alternatives(), hint, fallback.span());
      return new Expression.Fallback(alternatives, alternatives.get(0).type(), fallback.span());
    } else if (expression instanceof Expr.TypeTest test) {
      return new Expression.TypeTest(
          expect(test.value(), Primitive.VARIANT), context.types.tested(test.type()), test.span());
    } else if (expression instanceof Expr.Cast cast) {
      return cast(
          expect(cast.value(), Primitive.VARIANT), context.types.tested(cast.type()), cast.span());
    } else if (expression instanceof Expr.Broken) {
      return new Expression.Invalid(expression.span());
    }
    return accesses.access(expression);
  }

  Expression cast(Expression variant, Type type, Span span) {
    return type.holdsCode()
        ? context.invalid(span, "a variant cannot hold " + Coercion.article(type), "")
        : new Expression.Operation(Operator.CAST, List.of(variant), type, span);
  }

  Expression conditional(
      Expression condition, Expr then, Expr otherwise, @Nullable Type hint, Span span) {
    List<Expression> branches = alternatives(List.of(then, otherwise), hint, span);
    return new Expression.Conditional(
        condition, branches.get(0), branches.get(1), branches.get(0).type(), span);
  }

  /** Expressions of which one gives the value, converted to one type. */
  List<Expression> alternatives(List<Expr> expressions, @Nullable Type hint, Span span) {
    List<Expression> values =
        expressions.stream().map(expression -> check(expression, hint)).toList();
    Optional<Type> common = Coercion.common(values);
    if (common.isEmpty()
        && hint != null
        && values.stream().allMatch(value -> Coercion.fits(value, hint))) {
      common = Optional.of(hint);
    }
    if (common.isEmpty() || common.get() == Pseudo.ERROR) {
      if (common.isEmpty()) {
        String types =
            values.stream()
                .map(value -> Coercion.article(value.type()))
                .distinct()
                .collect(joining(" or "));
        context.error(span, "this would be " + types + ", but it must have one type", "");
      }
      return Collections.nCopies(values.size(), new Expression.Invalid(span));
    }
    Type type = common.get();
    return values.stream().map(value -> Coercion.convert(value, type)).toList();
  }
}
