package dev.trefoil.lang.check;

import dev.trefoil.lang.runtime.FieldMapping;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.List;

/** Checks the expressions that store a value. */
final class AssignmentChecker {
  private final CheckContext context;

  AssignmentChecker(CheckContext context) {
    this.context = context;
  }

  Expression assignment(Expr.Assignment assignment) {
    Span span = assignment.span();
    boolean plain = assignment.operator().text().equals("=");
    if (plain && assignment.target() instanceof Expr.ListLiteral places) {
      return unpack(places, context.expressions.value(assignment.value(), null), span);
    }
    Expression target = target(assignment.target());
    Expression value = context.expressions.value(assignment.value(), target.type());
    if (!plain) {
      return compound(assignment.operator(), target, value, span);
    }
    return assignment.target() instanceof Expr.AllFields
        ? copyFields(target, value, span)
        : store(target, value, span);
  }

  Expression step(Expr.Increment step) {
    Expression target = target(step.target());
    Type type = target.type();
    Span span = step.span();
    if (!type.isNumeric()) {
      return type == Pseudo.ERROR
          ? target
          : context.invalid(
              span,
              "'"
                  + step.operator().text()
                  + "' needs a number, but this is "
                  + Coercion.article(type),
              "");
    }
    Identifier operator =
        new Identifier(step.operator().text().substring(1), step.operator().span());
    Expression one = new Expression.Constant(1, Primitive.INTEGER, span);
    Expression value =
        context.expressions.operators.apply(
            operator, new Expression.OldValue(type, target.span()), one, span);
    return new Expression.Assign(
        target,
        value,
        step.prefix() ? Expression.Assign.Mode.UPDATE : Expression.Assign.Mode.UPDATE_GIVING_OLD,
        span);
  }

  /** A place that can be assigned. */
  Expression target(Expr written) {
    Expression target = context.expressions.accesses.target(written);
    if (target.type() == Pseudo.ERROR) {
      return new Expression.Invalid(target.span());
    }
    if (!isPlace(target)) {
      return context.invalid(
          written.span(), "only a variable, a field or an item can be assigned", "");
    }
    Expression root = target;
    while (isPlace(root) && !(root instanceof Expression.Read)) {
      root = root.operands().get(0);
    }
    return root instanceof Expression.Read read && read.variable().constant()
        ? context.invalid(
            written.span(),
            "'" + read.variable().name() + "' is constant, so it cannot be changed",
            "")
        : target;
  }

  static boolean isPlace(Expression expression) {
    return expression instanceof Expression.Read
        || expression instanceof Expression.FieldOf
        || expression.is(Operator.ITEM);
  }

  /** Plain assignment to a checked target. */
  Expression store(Expression target, Expression value, Span span) {
    if (target instanceof Expression.FieldOf place
        && !place.field().nullable()
        && OperatorChecker.isNullLiteral(value)) {
      return context.invalid(
          value.span(), "the field '" + place.field().name() + "' cannot be null", "");
    }
    Expression converted = Coercion.require(context, value, target.type());
    if (target instanceof Expression.Read read && read.variable().isPort()) {
      RecordType type = (RecordType) target.type();
      return new Expression.CopyFields(
          target, converted, FieldMapping.byPosition(type, type), span);
    }
    if (value instanceof Expression.Fallback fallback
        && canRefuse(target)
        && converted.type() != Pseudo.ERROR) {
      List<Expression> attempts =
          fallback.operands().stream()
              .map(operand -> assign(target, Coercion.convert(operand, target.type()), span))
              .toList();
      return new Expression.Fallback(attempts, target.type(), span);
    }
    return assign(target, converted, span);
  }

  /** An alternative that its field refuses has failed, so the next one is tried. */
  private static boolean canRefuse(Expression target) {
    return target instanceof Expression.FieldOf place
        && place.record() instanceof Expression.Read
        && (!place.field().nullable() || place.field().digits() != null);
  }

  static Expression assign(Expression target, Expression value, Span span) {
    return new Expression.Assign(target, value, Expression.Assign.Mode.PLAIN, span);
  }

  private Expression copyFields(Expression target, Expression source, Span span) {
    if (!(target.type() instanceof RecordType to) || source.type() == Pseudo.ERROR) {
      return new Expression.Invalid(span);
    }
    if (source.type() instanceof RecordType from) {
      return new Expression.CopyFields(target, source, FieldMapping.byName(to, from), span);
    }
    return source.type() == Pseudo.NULL
        ? new Expression.CopyFields(target, source, FieldMapping.byName(to, to), span)
        : context.invalid(
            source.span(),
            "expected a record, but this is " + Coercion.article(source.type()),
            Coercion.hint(source.type(), to));
  }

  /** A null target counts as zero, empty text or an empty container. */
  private Expression compound(
      Identifier written, Expression target, Expression operand, Span span) {
    Type type = target.type();
    Identifier operator = new Identifier(written.text().substring(0, 1), written.span());
    List<Expression> oldOrZero =
        List.of(
            new Expression.OldValue(type, target.span()), new Expression.Zero(type, target.span()));
    Expression old = new Expression.Coalesce(oldOrZero, type, target.span());
    Expression value =
        Coercion.require(
            context, context.expressions.operators.apply(operator, old, operand, span), type);
    if (value.is(Operator.MERGE) && !sharesValue(target)) {
      value = new Expression.Operation(Operator.EXTEND, value.operands(), type, span);
    }
    return new Expression.Assign(target, value, Expression.Assign.Mode.UPDATE, span);
  }

  /** Assignment to such a variable must not reach the value that it was given. */
  private static boolean sharesValue(Expression target) {
    return target instanceof Expression.Read read
        && (read.variable().kind() == Variable.Kind.PARAMETER
            || read.variable().kind() == Variable.Kind.ALIAS);
  }

  private Expression unpack(Expr.ListLiteral places, Expression list, Span span) {
    Type item = list.type() instanceof ListType type ? type.item() : list.type();
    if (!(list.type() instanceof ListType) && item != Primitive.VARIANT && item != Pseudo.ERROR) {
      return context.invalid(
          list.span(), "only a list can be unpacked, but this is " + Coercion.article(item), "");
    }
    Variable items = context.temporary(new ListType(item), Variable.Kind.ALIAS);
    List<Statement> steps = new ArrayList<>();
    steps.add(
        new Statement.Declare(items, Intrinsics.unpack(list, places.items().size(), item, span)));
    for (Expr place : places.items()) {
      Expression index = new Expression.Constant(steps.size() - 1, Primitive.INTEGER, span);
      Expression value =
          AccessChecker.item(new Expression.Read(items, span), index, item, place.span());
      Expression target = target(place);
      value =
          item == Primitive.VARIANT
              ? context.expressions.cast(value, target.type(), place.span())
              : value;
      steps.add(new Statement.Evaluate(store(target, value, place.span())));
    }
    return new Expression.BlockExpression(
        new Statement.Block(steps), new Expression.Constant(null, Pseudo.VOID, span), span);
  }
}
