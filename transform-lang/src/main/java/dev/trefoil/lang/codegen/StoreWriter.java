package dev.trefoil.lang.codegen;

import dev.trefoil.lang.runtime.FieldMapping;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the reading and writing of variables, fields and items. */
final class StoreWriter {
  private final ExpressionWriter expressions;
  private final MethodBody body;
  private final GeneratedClass unit;
  private final Deque<JavaOperand> oldValues = new ArrayDeque<>();

  StoreWriter(ExpressionWriter expressions, MethodBody body) {
    this.expressions = expressions;
    this.body = body;
    this.unit = body.unit;
  }

  JavaOperand load(Variable variable) {
    String name = GeneratedClass.nameOf(variable);
    String type = unit.typeOf(variable);
    if (variable.isPort()) {
      return new JavaOperand(
          (variable.kind() == Variable.Kind.INPUT ? "p.inputs[" : "p.outputs[")
              + variable.id()
              + "]",
          type,
          true);
    }
    if (unit.isBoxedForCapture(variable)) {
      return body.keepAsAndRelease(body.mark(), variable.type(), unit.cellOf(variable) + ".value");
    }
    return variable.isLocal() ? JavaOperand.of(name, type) : body.keep(type, "p." + name);
  }

  /** Gives a variable its first value. Each declaration that runs makes a new variable. */
  void declare(Variable variable, JavaOperand value) {
    if (variable.isLocal()) {
      body.locals.put(GeneratedClass.nameOf(variable), unit.storageOf(variable));
    }
    if (variable.isLocal() && unit.isBoxedForCapture(variable)) {
      body.line(
          GeneratedClass.nameOf(variable) + " = new CapturedVariable(" + value.object() + ")");
    } else {
      store(variable, value);
    }
  }

  private void store(Variable variable, JavaOperand value) {
    String place =
        unit.isBoxedForCapture(variable)
            ? unit.cellOf(variable) + ".value"
            : (variable.isLocal() ? "" : "p.") + GeneratedClass.nameOf(variable);
    body.line(place + " = " + value.as(unit.typeOf(variable)));
  }

  /** Evaluates the container and the key of a place; a variable has neither. */
  List<JavaOperand> locate(Expression place, boolean beforeAssignments) {
    List<Expression> parts = place.operands();
    List<JavaOperand> values =
        expressions.operands(
            parts,
            i -> {
              if (i == 0) {
                return expressions.required(
                    parts.get(0),
                    place instanceof Expression.FieldOf
                        ? "a field of it is needed"
                        : "an item of it is needed");
              }
              return parts.get(0).type() instanceof ListType
                  ? expressions.required(parts.get(1), "an index is needed")
                  : expressions.value(parts.get(1));
            });
    return beforeAssignments ? values.stream().map(body::snapshot).toList() : values;
  }

  JavaOperand load(int mark, Expression place, List<JavaOperand> location) {
    if (place instanceof Expression.Read read) {
      return load(read.variable());
    }
    JavaOperand container = location.get(0);
    if (place instanceof Expression.FieldOf field) {
      return expressions.fields.load(mark, container, field);
    }
    body.at(place.span());
    JavaOperand key = location.get(1);
    String item =
        switch (container.type()) {
          case "List" -> "Operators.item(" + container.code() + ", " + key.code() + ")";
          case "Map" -> container.code() + ".get(" + key.object() + ")";
          default -> "Variants.get(" + container.code() + ", " + key.object() + ")";
        };
    return body.keepAsAndRelease(mark, place.type(), item);
  }

  private void store(Expression place, List<JavaOperand> location, JavaOperand value, Span span) {
    if (place instanceof Expression.Read read) {
      store(read.variable(), value);
      return;
    }
    String container = location.get(0).code();
    String item = ", " + value.object();
    if (place instanceof Expression.FieldOf field) {
      // Only a port is sure to have exactly the declared constraints.
      if (isPort(field.record(), Variable.Kind.OUTPUT)
          && (field.field().nullable() || value.present())
          && field.field().digits() == null) {
        expressions.fields.store(container, field.position(), field.type(), value);
      } else {
        String site = body.callSite(span);
        body.line(container + ".set(" + field.position() + item + ", " + site + ")");
      }
      return;
    }
    String site = body.callSite(span);
    JavaOperand key = location.get(1);
    body.line(
        switch (location.get(0).type()) {
          case "List" -> "Operators.setItem(" + container + ", " + key.code() + item + ")";
          case "Map" -> container + ".put(" + key(place.operands().get(1), key) + item + ")";
          default -> "Variants.set(" + container + ", " + key.object() + item + ", " + site + ")";
        });
  }

  /** A value as the key of a new entry. Only at run time can a variant show that it is none. */
  String key(Expression key, JavaOperand value) {
    if (key.type() != Primitive.VARIANT) {
      return value.object();
    }
    body.at(key.span());
    return "Variants.key(" + value.object() + ")";
  }

  JavaOperand assign(Expression.Assign assign, boolean resultWanted) {
    Expression target = assign.target();
    if (!resultWanted && (movesSlot(assign) || storesCompactDecimal(assign))) {
      return JavaOperand.NULL;
    }
    List<JavaOperand> location = locate(target, ExpressionWriter.assigns(assign.value()));
    boolean updates = assign.mode() != Expression.Assign.Mode.PLAIN;
    JavaOperand old =
        updates ? body.snapshot(load(body.mark(), target, location)) : JavaOperand.NULL;
    oldValues.push(old);
    JavaOperand value = owned(assign.value(), target.type());
    oldValues.pop();
    store(target, location, value, assign.span());
    if (assign.mode() == Expression.Assign.Mode.UPDATE_GIVING_OLD) {
      return old;
    }
    return resultWanted && target instanceof Expression.FieldOf
        ? load(body.mark(), target, location)
        : value;
  }

  JavaOperand oldValue() {
    return oldValues.getFirst();
  }

  /**
   * {@code $out.0.a = $in.0.b} moves the slot, so that a cell that is only passed on stays bytes.
   */
  private boolean movesSlot(Expression.Assign assign) {
    if (assign.target() instanceof Expression.FieldOf to
        && assign.value() instanceof Expression.FieldOf from
        && isPort(to.record(), Variable.Kind.OUTPUT)
        && isPort(from.record(), Variable.Kind.INPUT)
        && to.field().holdsAllOf(from.field())
        && !to.type().isMutable()) {
      body.line(
          expressions.value(to.record()).code()
              + ".copySlot("
              + to.position()
              + ", "
              + expressions.value(from.record()).code()
              + ", "
              + from.position()
              + ")");
      return true;
    }
    return false;
  }

  private boolean storesCompactDecimal(Expression.Assign assign) {
    if (assign.target() instanceof Expression.FieldOf to
        && isPort(to.record(), Variable.Kind.OUTPUT)
        && to.type() == Primitive.DECIMAL
        && expressions.decimals.covers(assign.value())) {
      expressions.decimals.store(
          expressions.fields.recordOf(to),
          to.position(),
          to.field().digits(),
          assign.value(),
          () -> assign(assign, false));
      return true;
    }
    return false;
  }

  /** Puts an expression's value, uncopied, in a field of the first output that has its type. */
  void storeResult(int position, Expression value) {
    String record = "p.outputs[0]";
    if (expressions.decimals.covers(value)) {
      expressions.decimals.store(record, position, null, value, () -> storeResult(position, value));
    } else {
      expressions.fields.store(record, position, value.type(), expressions.value(value));
    }
  }

  JavaOperand copyFields(Expression.CopyFields copy) {
    List<Expression> records = copy.operands();
    List<JavaOperand> values =
        expressions.operands(
            records,
            i ->
                i == 0
                    ? expressions.required(copy.target(), "fields are copied into it")
                    : expressions.value(copy.source()));
    boolean betweenPorts =
        isPort(copy.target(), Variable.Kind.OUTPUT) && isPort(copy.source(), Variable.Kind.INPUT);
    String site = body.callSite(copy.span());
    String method =
        unit.argument(copy.mapping(), FieldMapping.class)
            + (betweenPorts ? ".pass(" : ".copyOrReset(");
    body.line(
        method + values.get(0).code() + ", " + values.get(1).as("CtlRecord") + ", " + site + ")");
    return values.get(0);
  }

  private static boolean isPort(Expression record, Variable.Kind side) {
    return record instanceof Expression.Read read && read.variable().kind() == side;
  }

  /** A value that nothing else holds, so that it can be stored. */
  JavaOperand owned(Expression expression) {
    return owned(expression, expression.type());
  }

  /** A record takes the name and the constraints of its new place's type. */
  JavaOperand owned(Expression expression, Type place) {
    int mark = body.mark();
    JavaOperand value = expressions.value(expression);
    if (place instanceof RecordType && !(expression instanceof Expression.Zero)) {
      String site = body.callSite(expression.span());
      return body.keepAndRelease(
          mark,
          "CtlRecord",
          "CtlRecord.copyAs("
              + unit.argument(place, RecordType.class)
              + ", "
              + value.as("CtlRecord")
              + ", "
              + site
              + ")");
    }
    return isFresh(expression)
        ? value
        : body.keepAsAndRelease(mark, expression.type(), "Values.copy(" + value.object() + ")");
  }

  private static boolean isFresh(Expression value) {
    if (!value.type().isMutable()
        || value instanceof Expression.Constant
        || value instanceof Expression.Zero) {
      return true;
    }
    if (value instanceof Expression.Operation
        && !value.is(Operator.CONVERT)
        && !value.is(Operator.CAST)) {
      return !value.is(Operator.ITEM);
    }
    if (value instanceof Expression.LibraryCall call) {
      return IntStream.range(0, call.operands().size())
          .allMatch(i -> !call.function().mayReturn(i) || isFresh(call.operands().get(i)));
    }
    boolean choosesOperand =
        value instanceof Expression.Operation
            || value instanceof Expression.Conditional
            || value instanceof Expression.Coalesce
            || value instanceof Expression.Fallback;
    return choosesOperand && value.operands().stream().allMatch(StoreWriter::isFresh);
  }
}
