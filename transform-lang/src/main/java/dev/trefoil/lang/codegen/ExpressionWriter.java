package dev.trefoil.lang.codegen;

import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Writes the code that evaluates an expression. */
final class ExpressionWriter {
  final MethodBody body;
  final StoreWriter stores;
  final StatementWriter statements;
  final FieldAccess fields;
  final CompactDecimalWriter decimals;

  private final OperationWriter operations;
  private final CallWriter calls;

  ExpressionWriter(MethodBody body) {
    this.body = body;
    this.stores = new StoreWriter(this, body);
    this.statements = new StatementWriter(this, body);
    this.operations = new OperationWriter(this, body);
    this.calls = new CallWriter(this, body);
    this.fields = new FieldAccess(this, body);
    this.decimals = new CompactDecimalWriter(this, body);
  }

  JavaOperand value(Expression expression) {
    int mark = body.mark();
    if (expression instanceof Expression.Constant constant) {
      return JavaLiterals.of(body.unit, constant.value(), constant.type());
    } else if (expression instanceof Expression.Zero) {
      return zero(expression.type());
    } else if (expression instanceof Expression.Read read) {
      return stores.load(read.variable());
    } else if (expression instanceof Expression.FieldOf || expression.is(Operator.ITEM)) {
      return stores.load(mark, expression, stores.locate(expression, false));
    } else if (expression instanceof Expression.Operation operation) {
      return decimals
          .write(operation, () -> operations.write(operation))
          .orElseGet(() -> operations.write(operation));
    } else if (expression instanceof Expression.TypeTest test) {
      return body.keepAndRelease(
          mark,
          "boolean",
          "Variants.is(" + value(test.value()).object() + ", " + type(test.tested()) + ")");
    } else if (expression instanceof Expression.Conditional choice) {
      return conditional(choice);
    } else if (expression instanceof Expression.Coalesce) {
      return coalesce(expression);
    } else if (expression instanceof Expression.Fallback) {
      return fallback(expression);
    } else if (expression instanceof Expression.Assign assign) {
      return stores.assign(assign, true);
    } else if (expression instanceof Expression.OldValue) {
      return stores.oldValue();
    } else if (expression instanceof Expression.CopyFields copy) {
      return stores.copyFields(copy);
    } else if (expression instanceof Expression.BlockExpression sequence) {
      statements.write(sequence.before());
      return value(sequence.result());
    }
    return calls.write(expression);
  }

  /** Evaluates an expression for what it does. */
  void effect(Expression expression) {
    if (expression instanceof Expression.Assign assign) {
      stores.assign(assign, false);
    } else {
      value(expression);
    }
  }

  /** A value that is not null, and is primitive if its type can be. */
  JavaOperand required(Expression expression, String purpose) {
    if (expression.is(Operator.CONVERT)
        && !(expression.operands().get(0) instanceof Expression.Constant)) {
      Expression inner = expression.operands().get(0);
      return unboxed(
          convert(required(inner, purpose), inner.type(), expression), expression.type());
    }
    if (expression instanceof Expression.FieldOf field && FieldAccess.isPrimitive(field.type())) {
      return fields.loadRequired(field, purpose);
    }
    return unboxed(body.require(value(expression), expression.span(), purpose), expression.type());
  }

  private static JavaOperand unboxed(JavaOperand value, Type type) {
    return value.retyped(JavaTypes.of(type, false));
  }

  /** The variable that holds a condition, whose null the checker has ruled out. */
  String condition(Expression condition) {
    return body.asVariable(value(condition).retyped("boolean")).code();
  }

  /** Evaluates operands from left to right, each by the given means. */
  List<JavaOperand> operands(List<Expression> operands, IntFunction<JavaOperand> evaluate) {
    int lastAssigning = operands.size() - 1;
    while (lastAssigning > 0 && !assigns(operands.get(lastAssigning))) {
      lastAssigning--;
    }
    List<JavaOperand> values = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      JavaOperand value = evaluate.apply(i);
      values.add(i < lastAssigning ? body.snapshot(value) : value);
    }
    return values;
  }

  List<JavaOperand> operands(List<Expression> operands) {
    return operands(operands, i -> value(operands.get(i)));
  }

  /** Whether evaluating it may change a Java variable that an earlier {@link JavaOperand} names. */
  static boolean assigns(Expression expression) {
    return expression instanceof Expression.Assign
        || expression instanceof Expression.BlockExpression
        || expression.operands().stream().anyMatch(ExpressionWriter::assigns);
  }

  /** Widens a value of the type {@code from} to the type of an expression. */
  JavaOperand convert(JavaOperand value, Type from, Expression to) {
    return convert(value, from, to.type(), to.span());
  }

  JavaOperand convert(JavaOperand value, Type from, Type to, Span span) {
    if (from.equals(to) || !from.isNumeric() || !to.isNumeric()) {
      return from.equals(to) ? value : value.retyped(JavaTypes.boxed(to));
    }
    if (to == Primitive.DECIMAL && from == Primitive.NUMBER) {
      body.at(span);
    }
    if (checksRounding(from, to)) {
      return value.present()
          ? body.keep("double", body.checked(span, "toNumber", value.as("long")))
          : body.keepAsAndRelease(
              body.mark(),
              to,
              "NumberConversions.widen("
                  + value.object()
                  + ", "
                  + type(to)
                  + ", "
                  + body.callSite(span)
                  + ")");
    }
    if (!value.present()) {
      return body.keepAsAndRelease(
          body.mark(), to, "Values.widen(" + value.object() + ", " + type(to) + ")");
    }
    JavaOperand number = unboxed(value, from);
    return to == Primitive.DECIMAL
        ? body.keep(
                "BigDecimal",
                "Decimals.of(" + number.as(from == Primitive.NUMBER ? "double" : "long") + ")")
            .asPresent()
        : unboxed(number, to);
  }

  /** Whether a conversion may lose digits, and that is looked for. */
  boolean checksRounding(Type from, Type to) {
    return body.unit.checksLoss && from == Primitive.LONG && to == Primitive.NUMBER;
  }

  String type(Type type) {
    return body.unit.argument(type, Type.class);
  }

  private JavaOperand zero(Type type) {
    if (!type.isMutable() || type == Primitive.VARIANT) {
      return JavaLiterals.of(body.unit, Values.zero(type), type);
    }
    String made =
        type instanceof RecordType
            ? "new CtlRecord(" + body.unit.argument(type, RecordType.class) + ")"
            : type instanceof ListType ? "new ArrayList()" : "new LinkedHashMap()";
    return body.keep(JavaTypes.boxed(type), made).asPresent();
  }

  /** A temporary in which several paths leave the value of an expression. */
  private JavaOperand resultOf(Expression expression) {
    return body.temporary(
        JavaTypes.of(expression.type(), body.unit.nullness.mayBeNull(expression)));
  }

  private List<JavaStatement> giving(JavaOperand result, Expression expression) {
    return body.nested(() -> body.set(result, value(expression)));
  }

  private JavaOperand conditional(Expression.Conditional choice) {
    JavaOperand result = resultOf(choice);
    int mark = body.mark();
    String condition = condition(choice.condition());
    body.release(mark);
    body.add(
        new JavaStatement.If(
            condition, giving(result, choice.then()), giving(result, choice.otherwise())));
    return result;
  }

  private JavaOperand coalesce(Expression coalesce) {
    JavaOperand result = resultOf(coalesce);
    int mark = body.mark();
    JavaOperand first = value(coalesce.operands().get(0));
    if (first.present() || !mayBeNull(coalesce.operands().get(0))) {
      body.set(result, first);
    } else {
      JavaOperand tested = body.asVariable(first);
      List<JavaStatement> present = body.nested(() -> body.set(result, tested));
      body.add(
          new JavaStatement.If(
              tested.code() + " != null", present, giving(result, coalesce.operands().get(1))));
    }
    body.release(mark);
    return result;
  }

  private boolean mayBeNull(Expression expression) {
    return !JavaTypes.isPrimitive(
        JavaTypes.of(expression.type(), body.unit.nullness.mayBeNull(expression)));
  }

  private JavaOperand fallback(Expression fallback) {
    JavaOperand result = resultOf(fallback);
    List<Expression> alternatives = fallback.operands();
    body.block(
        done -> {
          for (Expression alternative : alternatives.subList(0, alternatives.size() - 1)) {
            List<JavaStatement> attempt = giving(result, alternative);
            attempt.add(new JavaStatement.Break(done));
            body.add(
                new JavaStatement.Try(attempt, new JavaStatement.Line("p.handled(thrown, at)")));
          }
          body.set(result, value(alternatives.get(alternatives.size() - 1)));
        });
    return result;
  }
}
