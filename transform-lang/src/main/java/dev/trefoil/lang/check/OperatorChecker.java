package dev.trefoil.lang.check;

import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks unary and binary operators. */
final class OperatorChecker {
  private static final Map<String, Operator> ARITHMETIC =
      Map.of(
          "+",
          Operator.ADD,
          "-",
          Operator.SUBTRACT,
          "*",
          Operator.MULTIPLY,
          "/",
          Operator.DIVIDE,
          "%",
          Operator.REMAINDER);
  private static final Map<String, Operator> ORDERINGS =
      Map.of(
          "<",
          Operator.LESS,
          "<=",
          Operator.AT_MOST,
          ">",
          Operator.GREATER,
          ">=",
          Operator.AT_LEAST);

  private final CheckContext context;

  OperatorChecker(CheckContext context) {
    this.context = context;
  }

  static Expression isNull(Expression value, Span span) {
    return new Expression.Operation(Operator.IS_NULL, List.of(value), Primitive.BOOLEAN, span);
  }

  static Expression not(Expression condition, Span span) {
    return new Expression.Operation(Operator.NOT, List.of(condition), Primitive.BOOLEAN, span);
  }

  Expression unary(Expr.Unary unary) {
    Span span = unary.span();
    if (unary.operator().equals("!")) {
      return not(context.expressions.condition(unary.operand()), span);
    }
    Expression operand = context.expressions.value(unary.operand(), null);
    Type type = operand.type();
    if (!type.isNumeric() && type != Pseudo.ERROR) {
      return context.invalid(
          span,
          "'" + unary.operator() + "' needs a number, but this is " + Coercion.article(type),
          hint(type, Primitive.INTEGER));
    }
    if (unary.operator().equals("+")) {
      return operand;
    }
    Object constant = operand instanceof Expression.Constant known ? known.value() : null;
    if (constant instanceof Double number) {
      return new Expression.Constant(-number, type, span);
    }
    return constant instanceof BigDecimal decimal
        ? new Expression.Constant(decimal.negate(), type, span)
        : new Expression.Operation(Operator.NEGATE, List.of(operand), type, span);
  }

  Expression binary(Expr.Binary binary, @Nullable Type hint) {
    ExpressionChecker expressions = context.expressions;
    String operator = binary.operator().text();
    Span span = binary.span();
    return switch (operator) {
      case "&&", "||" ->
          logical(
              operator.equals("&&"),
              expressions.condition(binary.left()),
              expressions.condition(binary.right()),
              span);
      case "??" -> coalesce(binary.left(), binary.right(), hint, span);
      case "~=", "?=" ->
          Intrinsics.match(
              operator,
              expressions.expect(binary.left(), Primitive.STRING),
              expressions.expect(binary.right(), Primitive.STRING),
              span);
      default ->
          apply(
              binary.operator(),
              expressions.value(binary.left(), null),
              expressions.value(binary.right(), null),
              span);
    };
  }

  private static Expression logical(boolean and, Expression left, Expression right, Span span) {
    Expression decided = new Expression.Constant(!and, Primitive.BOOLEAN, span);
    return new Expression.Conditional(
        left, and ? right : decided, and ? decided : right, Primitive.BOOLEAN, span);
  }

  Expression coalesce(Expr first, Expr second, @Nullable Type hint, Span span) {
    List<Expression> operands =
        context.expressions.alternatives(List.of(first, second), hint, span);
    Type type = operands.get(0).type();
    return type == Pseudo.VOID
        ? context.invalid(span, "a value is needed here, but these calls return nothing", "")
        : new Expression.Coalesce(operands, type, span);
  }

  /** An operator that evaluates both its operands. */
  Expression apply(Identifier operator, Expression left, Expression right, Span span) {
    if (left.type() == Pseudo.ERROR || right.type() == Pseudo.ERROR) {
      return new Expression.Invalid(span);
    }
    String symbol = operator.text();
    boolean joinsText =
        left.type() == Primitive.STRING
            || (left.type() == Pseudo.NULL && right.type() == Primitive.STRING);
    if (symbol.equals("+") && joinsText && !right.type().holdsCode()) {
      List<Expression> parts =
          new ArrayList<>(left.is(Operator.CONCATENATE) ? left.operands() : List.of(left));
      parts.add(right);
      return new Expression.Operation(Operator.CONCATENATE, parts, Primitive.STRING, span);
    }
    return Coercion.common(List.of(left, right))
        .flatMap(type -> onOneType(symbol, left, right, type, span))
        .orElseGet(() -> mismatch(operator, left, right));
  }

  private static Optional<Expression> onOneType(
      String symbol, Expression left, Expression right, Type type, Span span) {
    if (symbol.equals("==") || symbol.equals("!=")) {
      return equality(left, right, type, span)
          .map(equal -> symbol.equals("==") ? equal : not(equal, span));
    }
    List<Expression> operands =
        List.of(Coercion.convert(left, type), Coercion.convert(right, type));
    if (ORDERINGS.containsKey(symbol) && type.isOrdered() && type != Primitive.BOOLEAN) {
      return Optional.of(
          new Expression.Operation(ORDERINGS.get(symbol), operands, Primitive.BOOLEAN, span));
    }
    if (ARITHMETIC.containsKey(symbol) && type.isNumeric()) {
      return Optional.of(new Expression.Operation(ARITHMETIC.get(symbol), operands, type, span));
    }
    if (symbol.equals("+") && (type instanceof ListType || type instanceof MapType)) {
      return Optional.of(new Expression.Operation(Operator.MERGE, operands, type, span));
    }
    return symbol.startsWith("..") && (type == Primitive.INTEGER || type == Primitive.LONG)
        ? Optional.of(Intrinsics.range(operands.get(0), operands.get(1), symbol.equals(".."), span))
        : Optional.empty();
  }

  private static Optional<Expression> equality(
      Expression left, Expression right, Type type, Span span) {
    if (isNullLiteral(left) || isNullLiteral(right)) {
      return Optional.of(isNull(isNullLiteral(left) ? right : left, span));
    }
    List<Expression> operands =
        List.of(Coercion.convert(left, type), Coercion.convert(right, type));
    return type.holdsCode()
        ? Optional.empty()
        : Optional.of(new Expression.Operation(Operator.EQUAL, operands, Primitive.BOOLEAN, span));
  }

  static boolean isNullLiteral(Expression value) {
    return value instanceof Expression.Constant constant && constant.value() == null;
  }

  private Expression mismatch(Identifier operator, Expression first, Expression second) {
    Type left = first.type();
    Type right = second.type();
    String symbol = operator.text();
    String hint = left == Primitive.VARIANT ? hint(left, right) : hint(right, left);
    if (left == Pseudo.UNIT) {
      hint = Keywords.fieldHint(first.span().text());
    } else if (symbol.equals("+") && right == Primitive.STRING) {
      hint = "to join text, start with a string: \"\" + ...";
    } else if (left == Primitive.DATE && ARITHMETIC.containsKey(symbol)) {
      hint = "call dateAdd() or dateDiff()";
    } else if (right == Pseudo.UNIT) {
      hint = Keywords.fieldHint(second.span().text());
    }
    return context.invalid(
        operator.span(),
        "'"
            + symbol
            + "' does not apply to "
            + Coercion.article(left)
            + " and "
            + Coercion.article(right),
        hint);
  }

  private static String hint(Type found, Type other) {
    return found == Primitive.VARIANT
        ? Coercion.hint(found, other == found ? Primitive.INTEGER : other)
        : "";
  }
}
