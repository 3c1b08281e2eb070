package dev.trefoil.lang.check;

import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.syntax.Stmt;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks lambdas, each of which becomes a routine, and functions that are used as values. */
final class LambdaChecker {
  private final CheckContext context;

  LambdaChecker(CheckContext context) {
    this.context = context;
  }

  Expression lambda(Expr.Lambda lambda, @Nullable Type hint) {
    if (hint instanceof FunctionType type) {
      return check(lambda, type.parameters(), type.result());
    }
    if (hint == Pseudo.ERROR) {
      return new Expression.Invalid(lambda.span());
    }
    return lambda.parameters().isEmpty()
        ? check(lambda, List.of(), null)
        : context.invalid(
            lambda.span(),
            "nothing here says what this lambda's parameters are",
            "pass it to a function, or assign it to a variable of a function type");
  }

  /**
   * A function's name stands for a lambda that calls it, which settles overloads and conversions.
   */
  Expression named(Identifier function, @Nullable Type hint) {
    if (hint instanceof FunctionType type) {
      return check(calling(function, type.parameters().size()), type.parameters(), type.result());
    }
    List<Signature> overloads = context.functions.getOrDefault(function.text(), List.of());
    return overloads.size() == 1
        ? check(
            calling(function, overloads.get(0).parameters().size()),
            overloads.get(0).parameters(),
            null)
        : context.invalid(
            function.span(), "nothing here says which '" + function.text() + "' is meant", "");
  }

  static Expr.Lambda calling(Identifier function, int arity) {
    Span span = function.span();
    List<Identifier> parameters =
        IntStream.range(0, arity)
            .mapToObj(i -> new Identifier("argument " + (i + 1), span))
            .toList();
    List<Expr> arguments =
        parameters.stream().<Expr>map(name -> new Expr.Reference(name.text(), span)).toList();
    return new Expr.Lambda(
        parameters, new Stmt.Evaluate(new Expr.Call(function, arguments, span), span), span);
  }

  /** Checks a lambda, and infers its result where that is null. */
  Expression check(Expr.Lambda lambda, List<Type> parameters, @Nullable Type result) {
    return check(lambda, parameters, result, false);
  }

  /**
   * As above. A lambda that {@code ownsFirst} is the only holder of its first argument, as that of
   * a fold is, so adding to that list or map needs no copy.
   */
  Expression check(
      Expr.Lambda lambda, List<Type> parameters, @Nullable Type result, boolean ownsFirst) {
    if (lambda.parameters().size() != parameters.size()) {
      String wanted = parameters.size() + (parameters.size() == 1 ? " parameter" : " parameters");
      return context.invalid(lambda.span(), "this lambda must take " + wanted, "");
    }
    RoutineScope frame =
        new RoutineScope("a lambda in " + context.frame.outermost().name, result, context.frame);
    Routine routine = context.inFrame(frame, () -> routine(lambda, parameters, frame, ownsFirst));
    context.routines.set(routine.id(), routine);
    return routine.signature().result() == Pseudo.ERROR
        ? new Expression.Invalid(lambda.span())
        : new Expression.Lambda(routine.signature(), lambda.span());
  }

  private Routine routine(
      Expr.Lambda lambda, List<Type> types, RoutineScope frame, boolean ownsFirst) {
    int id = context.reserveRoutine();
    List<Variable> parameters = new ArrayList<>();
    for (Identifier name : lambda.parameters()) {
      Variable.Kind kind =
          ownsFirst && parameters.isEmpty() ? Variable.Kind.LOCAL : Variable.Kind.PARAMETER;
      parameters.add(context.declare(name, types.get(parameters.size()), kind, false));
    }
    Type result = frame.result;
    Statement body;
    if (lambda.body() instanceof Stmt.Evaluate expression) {
      Expression value =
          result == null || result == Pseudo.VOID
              ? context.expressions.check(expression.expression(), null)
              : context.expressions.expect(expression.expression(), result);
      result = result == null ? value.type() : result;
      body = StatementChecker.returning(value, result);
    } else {
      body = context.statements.check(lambda.body());
      result = result == null ? inferred(frame, lambda.span()) : result;
      if (result != Pseudo.VOID
          && result != Pseudo.ERROR
          && !Reachability.alwaysReturns(lambda.body())) {
        context.error(
            lambda.span(),
            "this lambda can reach its end without returning " + Coercion.article(result),
            "add a return at its end");
      }
    }
    if (ownsFirst && !isCaptured(parameters.get(0), id)) {
      body = returningInPlace(body, parameters.get(0));
    }
    Signature signature = new Signature(id, frame.name, types, result, false, lambda.span());
    return new Routine(signature, parameters, List.copyOf(frame.captures), body, false);
  }

  private boolean isCaptured(Variable variable, int routine) {
    return context.routines.subList(routine + 1, context.routines.size()).stream()
        .anyMatch(inner -> inner != null && inner.captures().contains(variable));
  }

  /** Makes each {@code return total + more} outside a loop or a {@code try} add in place. */
  private static Statement returningInPlace(Statement statement, Variable total) {
    if (statement instanceof Statement.Return exit) {
      return new Statement.Return(
          exit.expressions().stream().map(value -> inPlace(value, total)).toList());
    }
    if (!(statement instanceof Statement.Block || statement instanceof Statement.If)) {
      return statement;
    }
    List<Statement> inner =
        statement.statements().stream().map(each -> returningInPlace(each, total)).toList();
    return statement instanceof Statement.If
        ? new Statement.If(statement.expressions(), inner)
        : new Statement.Block(inner);
  }

  private static Expression inPlace(Expression value, Variable total) {
    if (value instanceof Expression.Conditional choice) {
      return new Expression.Conditional(
          choice.condition(),
          inPlace(choice.then(), total),
          inPlace(choice.otherwise(), total),
          choice.type(),
          choice.span());
    }
    return value.is(Operator.MERGE)
            && value.operands().get(0) instanceof Expression.Read read
            && read.variable().equals(total)
        ? new Expression.Operation(Operator.EXTEND, value.operands(), value.type(), value.span())
        : value;
  }

  private Type inferred(RoutineScope frame, Span span) {
    if (frame.returned.isEmpty()) {
      return Pseudo.VOID;
    }
    Type result = Pseudo.NULL;
    for (Expression value : frame.returned) {
      Optional<Type> common = Widening.common(result, value.type());
      if (common.isEmpty()) {
        return context
            .invalid(
                value.span(),
                "this is "
                    + Coercion.article(value.type())
                    + ", but the lambda also returns "
                    + Coercion.article(result),
                "")
            .type();
      }
      result = common.get();
    }
    return frame.bareReturns.isEmpty()
        ? result
        : context
            .invalid(span, "this lambda returns a value in one place and none in another", "")
            .type();
  }
}
