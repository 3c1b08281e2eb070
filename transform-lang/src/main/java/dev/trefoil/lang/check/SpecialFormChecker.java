package dev.trefoil.lang.check;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.functions.SpecialForm;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks the calls that the compiler translates itself. */
final class SpecialFormChecker {
  private final CheckContext context;

  SpecialFormChecker(CheckContext context) {
    this.context = context;
  }

  Expression check(SpecialForm form, Expr.Call call, @Nullable Type hint) {
    List<Expr> arguments = call.arguments();
    Span span = call.span();
    if (!form.takes(arguments.size())) {
      return context.invalid(call.function().span(), "this does not fit " + form.signature(), "");
    }
    ExpressionChecker expressions = context.expressions;
    return switch (form) {
      case ISNULL -> OperatorChecker.isNull(expressions.value(arguments.get(0), null), span);
      case IIF ->
          expressions.conditional(
              expressions.condition(arguments.get(0)),
              arguments.get(1),
              arguments.get(2),
              hint,
              span);
      case NVL -> expressions.operators.coalesce(arguments.get(0), arguments.get(1), hint, span);
      case NVL2 -> {
        Expression isNull = OperatorChecker.isNull(expressions.value(arguments.get(0), null), span);
        yield expressions.conditional(
            OperatorChecker.not(isNull, span), arguments.get(1), arguments.get(2), hint, span);
      }
      case DECODE -> decode(arguments, span);
      case EVAL_EXPRESSION ->
          evaluation(expressions.expect(arguments.get(0), Primitive.STRING), span);
      case CAST ->
          context.invalid(call.function().span(), "a cast is written cast(value, type)", "");
    };
  }

  private Expression decode(List<Expr> arguments, Span span) {
    int count = arguments.size();
    IntPredicate isResult = i -> i > 0 && (i % 2 == 0 || i == count - 1);
    List<Expression> results =
        context.expressions.alternatives(
            IntStream.range(0, count).filter(isResult).mapToObj(arguments::get).toList(),
            null,
            span);
    Iterator<Expression> nextResult = results.iterator();
    List<Expression> operands = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      operands.add(
          isResult.test(i)
              ? Coercion.require(context, nextResult.next(), Primitive.VARIANT)
              : context.expressions.expect(arguments.get(i), Primitive.VARIANT));
    }
    return Intrinsics.decode(operands, results.get(0).type(), span);
  }

  private Expression evaluation(Expression text, Span span) {
    context.evaluatesText = true;
    List<Expression> operands = new ArrayList<>(List.of(text));
    List<HostVariable> variables = new ArrayList<>();
    for (String name : context.variableNames()) {
      Variable variable = requireNonNull(context.find(name));
      operands.add(context.read(variable, span));
      variables.add(new HostVariable(name, variable.type()));
    }
    List<Signature> functions =
        context.hosted
            ? List.of()
            : context.functions.values().stream().flatMap(List::stream).toList();
    HostScope scope =
        new HostScope(
            context.compileEnvironment.withRecords(context.records), variables, functions);
    return new Expression.Evaluation(context.evaluators.apply(scope), operands, span);
  }
}
