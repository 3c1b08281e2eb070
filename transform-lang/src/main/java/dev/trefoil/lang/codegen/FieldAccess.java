package dev.trefoil.lang.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import java.util.Optional;

/** Writes the reading and writing of a record's slots, with no box where the type allows. */
final class FieldAccess {
  private final ExpressionWriter expressions;
  private final MethodBody body;

  FieldAccess(ExpressionWriter expressions, MethodBody body) {
    this.expressions = expressions;
    this.body = body;
  }

  static boolean isPrimitive(Type type) {
    return JavaTypes.isPrimitive(JavaTypes.of(type, false));
  }

  /** Whether it is a field of a port, which can be read twice and whose record is never null. */
  static boolean isOfPort(Expression expression) {
    return expression instanceof Expression.FieldOf field
        && field.record() instanceof Expression.Read read
        && read.variable().isPort();
  }

  /** {@code getInt}, {@code setDouble} and the like end in this. */
  private static String suffix(String primitive) {
    return Character.toUpperCase(primitive.charAt(0)) + primitive.substring(1);
  }

  JavaOperand load(int mark, JavaOperand record, Expression.FieldOf field) {
    Type type = field.type();
    String getter =
        type == Primitive.STRING
            ? "getString"
            : type == Primitive.DATE ? "getDate" : type == Primitive.DECIMAL ? "getDecimal" : "get";
    String code = record.code() + "." + getter + "(" + field.position() + ")";
    return getter.equals("get")
        ? body.keepAsAndRelease(mark, type, code)
        : body.keepAndRelease(mark, JavaTypes.boxed(type), code);
  }

  /** A field of a primitive type that must not be null. The purpose ends "x is null, but ...". */
  JavaOperand loadRequired(Expression.FieldOf field, String purpose) {
    int mark = body.mark();
    String record = recordOf(field);
    String type = JavaTypes.of(field.type(), false);
    body.failWhere(record + ".isNull(" + field.position() + ")", field.span(), purpose);
    return body.keepAndRelease(
        mark, type, record + ".get" + suffix(type) + "(" + field.position() + ")");
  }

  JavaOperand isNull(Expression.FieldOf field) {
    int mark = body.mark();
    return body.keepAndRelease(
        mark, "boolean", recordOf(field) + ".isNull(" + field.position() + ")");
  }

  /** The test that a port's field equals a constant, where that needs no object. */
  Optional<String> equalsConstant(Expression left, Expression right) {
    if (!isOfPort(left)
        || !(right instanceof Expression.Constant constant)
        || !left.type().equals(right.type())) {
      return Optional.empty();
    }
    Expression.FieldOf field = (Expression.FieldOf) left;
    Object value = constant.value();
    if (value instanceof String text
        && field.type() == Primitive.STRING
        && UTF_8.newEncoder().canEncode(text)) {
      String utf8 = body.unit.constant(text.getBytes(UTF_8), "byte[]").code();
      return Optional.of(
          recordOf(field)
              + ".hasText("
              + field.position()
              + ", "
              + expressions.value(right).as("String")
              + ", "
              + utf8
              + ")");
    }
    if (value != null && (field.type() == Primitive.INTEGER || field.type() == Primitive.LONG)) {
      String record = recordOf(field);
      return Optional.of(
          "!"
              + record
              + ".isNull("
              + field.position()
              + ") && "
              + record
              + ".getLong("
              + field.position()
              + ") == "
              + expressions.value(right).code());
    }
    return Optional.empty();
  }

  /** Stores a value of the field's type that is known to fit. */
  void store(String record, int position, Type type, JavaOperand value) {
    boolean primitive = value.isPrimitive() && value.type().equals(JavaTypes.of(type, false));
    body.line(
        record
            + ".set"
            + (primitive ? suffix(value.type()) : "Slot")
            + "("
            + position
            + ", "
            + (primitive ? value.code() : value.object())
            + ")");
  }

  String recordOf(Expression.FieldOf field) {
    return expressions.stores.locate(field, false).get(0).code();
  }
}
