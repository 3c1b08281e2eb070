package dev.trefoil.lang.codegen;

import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Primitive;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes decimal arithmetic on the fields of ports twice: first on {@link CompactDecimals}, and
 * then in the general way for the records where that gives no result. The first way has no effects
 * and cannot fail, so nulls, errors and losses are all left to the second.
 */
final class CompactDecimalWriter {
  private static final Set<Operator> OPERATORS =
      Set.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.NEGATE);

  /** Keeps the first way to one readable line. */
  private static final int MAX_DEPTH = 5;

  private final ExpressionWriter expressions;
  private final MethodBody body;
  private boolean inGeneralWay;

  CompactDecimalWriter(ExpressionWriter expressions, MethodBody body) {
    this.expressions = expressions;
    this.body = body;
  }

  /** Whether the expression can be calculated on compact decimals. */
  boolean covers(Expression expression) {
    return !inGeneralWay && covers(expression, MAX_DEPTH) && readsField(expression);
  }

  private static boolean covers(Expression expression, int depth) {
    if (expression.type() != Primitive.DECIMAL) {
      return false;
    }
    if (expression instanceof Expression.Operation operation
        && OPERATORS.contains(operation.operator())) {
      return depth > 0
          && operation.operands().stream().allMatch(operand -> covers(operand, depth - 1));
    }
    Expression leaf = leafOf(expression);
    return constantOf(leaf) != CompactDecimals.NONE
        || (FieldAccess.isOfPort(leaf) && isExact(leaf));
  }

  private static boolean readsField(Expression expression) {
    return expression instanceof Expression.FieldOf
        || expression.operands().stream().anyMatch(CompactDecimalWriter::readsField);
  }

  private static Expression leafOf(Expression expression) {
    return expression.is(Operator.CONVERT) ? expression.operands().get(0) : expression;
  }

  private static boolean isExact(Expression leaf) {
    return leaf.type().isNumeric() && leaf.type() != Primitive.NUMBER;
  }

  private static long constantOf(Expression leaf) {
    return leaf instanceof Expression.Constant constant
            && leaf.type().isNumeric()
            && !(constant.value() instanceof Double number && !Double.isFinite(number))
            && Values.widen(constant.value(), Primitive.DECIMAL) instanceof BigDecimal decimal
        ? CompactDecimals.of(decimal)
        : CompactDecimals.NONE;
  }

  private String code(Expression expression) {
    Expression leaf = leafOf(expression);
    if (leaf instanceof Expression.FieldOf field) {
      return expressions.fields.recordOf(field) + ".getCompactDecimal(" + field.position() + ")";
    }
    if (leaf instanceof Expression.Operation operation) {
      return call(
          operation.operator().name().toLowerCase(Locale.ROOT),
          operation.operands().stream().map(this::code).toArray(String[]::new));
    }
    long constant = constantOf(leaf);
    return call(
        "of",
        CompactDecimals.unscaled(constant) + "L",
        Integer.toString(CompactDecimals.scale(constant)));
  }

  private String call(String method, String... arguments) {
    return body.unit.typeName(CompactDecimals.class.getName())
        + "."
        + method
        + "("
        + String.join(", ", arguments)
        + ")";
  }

  /**
   * The value of an operation, as a BigDecimal or as the result of a comparison, if it is covered.
   */
  Optional<JavaOperand> write(Expression.Operation operation, Supplier<JavaOperand> general) {
    List<Expression> operands = operation.operands();
    if (OPERATORS.contains(operation.operator()) && covers(operation)) {
      JavaOperand result = body.temporary("BigDecimal");
      attempt(
          code(operation),
          compact -> body.line(result.code() + " = " + call("toBigDecimal", compact)),
          () -> body.set(result, general.get()));
      return Optional.of(result.asPresent());
    }
    String comparison =
        switch (operation.operator()) {
          case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL -> operation.operator().symbol();
          default -> null;
        };
    if (comparison == null
        || inGeneralWay
        || !readsField(operation)
        || !operands.stream().allMatch(operand -> covers(operand, MAX_DEPTH))) {
      return Optional.empty();
    }
    JavaOperand result = body.temporary("boolean");
    attempt(
        call("subtract", code(operands.get(0)), code(operands.get(1))),
        difference ->
            body.line(
                result.code() + " = " + call("unscaled", difference) + " " + comparison + " 0"),
        () -> body.set(result, general.get()));
    return Optional.of(result);
  }

  /** Stores a covered expression in a field, which has a size or not. */
  void store(
      String record, int position, @Nullable Digits digits, Expression value, Runnable general) {
    attempt(
        digits == null
            ? code(value)
            : call("fit", code(value), body.unit.argument(digits, Digits.class)),
        compact -> body.line(record + ".setCompactDecimal(" + position + ", " + compact + ")"),
        general);
  }

  private void attempt(String code, Consumer<String> onResult, Runnable general) {
    int mark = body.mark();
    String compact = body.keep("long", code).code();
    List<JavaStatement> fast = body.nested(() -> onResult.accept(compact));
    inGeneralWay = true;
    List<JavaStatement> slow = body.nested(general);
    inGeneralWay = false;
    body.add(
        new JavaStatement.If(
            compact + " != " + body.unit.typeName(CompactDecimals.class.getName()) + ".NONE",
            fast,
            slow));
    body.release(mark);
  }
}
