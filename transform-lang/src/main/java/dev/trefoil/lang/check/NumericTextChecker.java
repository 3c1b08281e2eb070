package dev.trefoil.lang.check;

import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the code that adds, compares or sorts a field of {@link NumericText}. */
public final class NumericTextChecker {
  private static final Set<Operator> ORDERINGS =
      Set.of(Operator.LESS, Operator.AT_MOST, Operator.GREATER, Operator.AT_LEAST);

  /** The functions whose result is numeric text if their first argument is. */
  private static final Set<String> PASSING = Set.of("trim", "toList", "toStream", "filter");

  private final TypedProgram program;
  private final Diagnostics diagnostics;

  /** The variables that start as such a field. */
  private final Map<Variable, Field> copies = new HashMap<>();

  private NumericTextChecker(TypedProgram program, Diagnostics diagnostics) {
    this.program = program;
    this.diagnostics = diagnostics;
  }

  public static void check(TypedProgram program, Diagnostics diagnostics) {
    NumericTextChecker checker = new NumericTextChecker(program, diagnostics);
    program.routines().forEach(routine -> routine.body().forEachStatement(checker::noteCopy));
    program.forEachExpression(checker::visit);
  }

  private void noteCopy(Statement statement) {
    if (statement instanceof Statement.Declare declare) {
      source(declare.value()).ifPresent(field -> copies.put(declare.variable(), field));
    }
  }

  private void visit(Expression expression) {
    List<Expression> operands = expression.operands();
    if (expression.is(Operator.CONCATENATE)) {
      // Any other text among the first two operands shows that joining is meant.
      if (operands.size() > 1
          && (operands.get(1).type().isNumeric() || source(operands.get(1)).isPresent())) {
        warn(NumericText.ADDED, operands.subList(0, 1), expression);
      }
    } else if (expression instanceof Expression.Operation operation) {
      if (ORDERINGS.contains(operation.operator())
          && operands.stream().noneMatch(NumericTextChecker::isWord)) {
        warn(NumericText.COMPARED, operands, expression);
      }
    } else if (expression instanceof Expression.LibraryCall call) {
      switch (call.function().name()) {
        case "min", "max" -> warn(NumericText.COMPARED, operands, call);
        case "sort" -> warn(NumericText.SORTED, operands, call);
        case "sortBy" -> warn(NumericText.SORTED, operands.subList(1, operands.size()), call);
        default -> {}
      }
    }
  }

  private static boolean isWord(Expression expression) {
    return expression instanceof Expression.Constant constant
        && constant.value() instanceof String text
        && !NumericText.matches(text);
  }

  private void warn(NumericText use, List<Expression> operands, Expression place) {
    firstSource(operands).ifPresent(field -> use.warn(field, place.span(), diagnostics));
  }

  private Optional<Field> firstSource(List<Expression> expressions) {
    return expressions.stream().flatMap(each -> source(each).stream()).findFirst();
  }

  /** The field of numeric text that is the value, one of its items, or what it returns. */
  private Optional<Field> source(Expression value) {
    if (value instanceof Expression.FieldOf access) {
      return Optional.of(access.field()).filter(field -> field.numericSample() != null);
    }
    if (value instanceof Expression.Read read) {
      return Optional.ofNullable(copies.get(read.variable()));
    }
    if (value instanceof Expression.Lambda lambda) {
      return returned(program.routine(lambda.function()).body());
    }
    if (value instanceof Expression.Conditional choice) {
      return firstSource(List.of(choice.then(), choice.otherwise()));
    }
    if (value instanceof Expression.LibraryCall call) {
      String name = call.function().name();
      return name.equals("map")
          ? source(call.operands().get(1))
          : PASSING.contains(name) ? source(call.operands().get(0)) : Optional.empty();
    }
    boolean passes =
        value instanceof Expression.Coalesce
            || value.is(Operator.CONVERT)
            || value.is(Operator.LIST);
    return passes ? firstSource(value.operands()) : Optional.empty();
  }

  private Optional<Field> returned(Statement body) {
    return body instanceof Statement.Return
        ? firstSource(body.expressions())
        : body.statements().stream().flatMap(inner -> returned(inner).stream()).findFirst();
  }
}
