package dev.trefoil.lang.codegen;

import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.types.Primitive;
import java.util.List;
import java.util.Locale;

/** Writes the operators that evaluate all their operands. */
final class OperationWriter {
  private final ExpressionWriter expressions;
  private final MethodBody body;

  OperationWriter(ExpressionWriter expressions, MethodBody body) {
    this.expressions = expressions;
    this.body = body;
  }

  JavaOperand write(Expression.Operation operation) {
    int mark = body.mark();
    List<Expression> operands = operation.operands();
    return switch (operation.operator()) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER -> arithmetic(mark, operation);
      case NEGATE -> negation(mark, operation);
      case NOT ->
          body.keepAndRelease(mark, "boolean", "!" + expressions.condition(operands.get(0)));
      case LESS, AT_MOST, GREATER, AT_LEAST -> ordering(mark, operation);
      case EQUAL -> equality(mark, operands.get(0), operands.get(1));
      case IS_NULL -> isNull(mark, operands.get(0));
      case CONCATENATE -> concatenation(mark, operands);
      case MERGE, EXTEND -> merge(mark, operation);
      case CONVERT -> conversion(operation, operands.get(0));
      case CAST -> {
        JavaOperand value = expressions.value(operands.get(0));
        body.at(operation.span());
        yield body.keepAsAndRelease(
            mark,
            operation.type(),
            "Variants.cast(" + value.object() + ", " + expressions.type(operation.type()) + ")");
      }
      case TRUTH -> expressions.required(operands.get(0), "a condition must be true or false");
      case LIST, MAP -> container(operation);
      case ITEM -> expressions.value(operation);
    };
  }

  private List<JavaOperand> required(Expression.Operation operation) {
    List<Expression> operands = operation.operands();
    String purpose = "'" + operation.operator().symbol() + "' needs a value";
    return expressions.operands(operands, i -> expressions.required(operands.get(i), purpose));
  }

  private JavaOperand negation(int mark, Expression.Operation operation) {
    JavaOperand number = required(operation).get(0);
    // The smallest integer is written with a minus, which is no overflow.
    boolean mayWrap =
        (operation.type() == Primitive.INTEGER || operation.type() == Primitive.LONG)
            && !(operation.operands().get(0) instanceof Expression.Constant);
    String plain = number.isPrimitive() ? "-" + number.code() : number.code() + ".negate()";
    String code =
        mayWrap && body.unit.checksLoss
            ? body.checked(operation.span(), "negate", number.code())
            : plain;
    return body.keepAndRelease(mark, number.type(), code).asPresent();
  }

  private JavaOperand arithmetic(int mark, Expression.Operation operation) {
    List<JavaOperand> values = required(operation);
    JavaOperand left = values.get(0);
    Operator operator = operation.operator();
    String name = operator.name().toLowerCase(Locale.ROOT);
    String arguments = left.code() + ", " + values.get(1).code();
    if (body.unit.checksLoss && operator != Operator.REMAINDER) {
      return body.keepAndRelease(mark, left.type(), body.checked(operation.span(), name, arguments))
          .asPresent();
    }
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    if (left.isPrimitive() && (!divides || operation.type() == Primitive.NUMBER)) {
      return body.keepAndRelease(
          mark, left.type(), left.code() + " " + operator.symbol() + " " + values.get(1).code());
    }
    body.at(operation.span());
    String method = (left.isPrimitive() ? "Operators." : "Decimals.") + name;
    return body.keepAndRelease(mark, left.type(), method + "(" + arguments + ")").asPresent();
  }

  private JavaOperand ordering(int mark, Expression.Operation operation) {
    List<JavaOperand> values = required(operation);
    String left = values.get(0).code();
    String right = values.get(1).code();
    String symbol = " " + operation.operator().symbol() + " ";
    return body.keepAndRelease(
        mark,
        "boolean",
        values.get(0).isPrimitive()
            ? left + symbol + right
            : left + ".compareTo(" + right + ")" + symbol + "0");
  }

  private JavaOperand isNull(int mark, Expression operand) {
    if (operand instanceof Expression.FieldOf field) {
      return expressions.fields.isNull(field);
    }
    JavaOperand value = expressions.value(operand);
    return value.present()
        ? JavaOperand.of("false", "boolean")
        : body.keepAndRelease(mark, "boolean", body.asVariable(value).code() + " == null");
  }

  private JavaOperand equality(int mark, Expression left, Expression right) {
    return expressions
        .fields
        .equalsConstant(left, right)
        .or(() -> expressions.fields.equalsConstant(right, left))
        .map(test -> body.keepAndRelease(mark, "boolean", test))
        .orElseGet(() -> equality(mark, expressions.operands(List.of(left, right))));
  }

  private JavaOperand equality(int mark, List<JavaOperand> values) {
    JavaOperand left = values.get(0);
    JavaOperand right = values.get(1);
    return body.keepAndRelease(
        mark,
        "boolean",
        left.isPrimitive() && right.isPrimitive()
            ? body.asVariable(left).code() + " == " + right.code()
            : "Values.equal(" + left.object() + ", " + right.object() + ")");
  }

  private JavaOperand concatenation(int mark, List<Expression> parts) {
    JavaOperand text = body.keep("StringBuilder", "new StringBuilder()");
    for (Expression part : parts) {
      int before = body.mark();
      JavaOperand value = expressions.value(part);
      boolean direct = value.isPrimitive() || value.type().equals("String");
      body.line(
          text.code()
              + ".append("
              + (direct ? value.code() : "p.text(" + value.object() + ")")
              + ")");
      body.release(before);
    }
    return body.keepAndRelease(mark, "String", text.code() + ".toString()").asPresent();
  }

  private JavaOperand merge(int mark, Expression.Operation operation) {
    List<JavaOperand> values = required(operation);
    String type = JavaTypes.boxed(operation.type());
    String first = values.get(0).code();
    String target =
        operation.operator() == Operator.EXTEND
            ? first
            : "Values.copyOf" + type + "(" + first + ")";
    return body.keepAndRelease(
            mark, type, "Operators.extend(" + target + ", " + values.get(1).code() + ")")
        .asPresent();
  }

  private JavaOperand conversion(Expression.Operation conversion, Expression operand) {
    return operand instanceof Expression.Constant constant
            && conversion.type().isNumeric()
            && !expressions.checksRounding(operand.type(), conversion.type())
        ? JavaLiterals.of(
            body.unit, Values.widen(constant.value(), conversion.type()), conversion.type())
        : expressions.convert(expressions.value(operand), operand.type(), conversion);
  }

  private JavaOperand container(Expression.Operation literal) {
    boolean list = literal.operator() == Operator.LIST;
    JavaOperand container =
        list ? body.keep("List", "new ArrayList()") : body.keep("Map", "new LinkedHashMap()");
    int width = list ? 1 : 2;
    for (int i = 0; i < literal.operands().size(); i += width) {
      int mark = body.mark();
      List<Expression> entry = literal.operands().subList(i, i + width);
      List<JavaOperand> values =
          expressions.operands(entry, j -> expressions.stores.owned(entry.get(j)));
      String item = values.get(width - 1).object();
      body.line(
          container.code()
              + (list
                  ? ".add(" + item
                  : ".put(" + expressions.stores.key(entry.get(0), values.get(0)) + ", " + item)
              + ")");
      body.release(mark);
    }
    return container.asPresent();
  }
}
