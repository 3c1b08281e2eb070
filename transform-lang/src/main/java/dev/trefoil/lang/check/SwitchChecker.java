package dev.trefoil.lang.check;

import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.SwitchTable;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.syntax.Stmt;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks one {@code switch}. */
final class SwitchChecker {
  private final CheckContext context;
  private final Map<@Nullable Object, Integer> sections = new HashMap<>();

  SwitchChecker(CheckContext context) {
    this.context = context;
  }

  /** The value of a literal or of a constant that was given one. */
  static Optional<Expression.Constant> constantOf(CheckContext context, Expression value) {
    if (value instanceof Expression.Read read) {
      return Optional.ofNullable(context.constants.get(read.variable()));
    }
    if (value.is(Operator.CONVERT)) {
      return constantOf(context, value.operands().get(0))
          .map(
              inner ->
                  new Expression.Constant(
                      Values.widen(inner.value(), value.type()), value.type(), value.span()));
    }
    return value instanceof Expression.Constant constant ? Optional.of(constant) : Optional.empty();
  }

  Statement check(Stmt.Switch selection) {
    Expression subject = context.expressions.value(selection.subject(), null);
    Type type = subject.type();
    if (!type.isOrdered() && type != Primitive.VARIANT && type != Pseudo.ERROR) {
      type =
          context
              .invalid(subject.span(), "a switch cannot choose by " + Coercion.article(type), "")
              .type();
    }
    int count = selection.cases().size();
    int otherwise = count;
    List<Statement> bodies = new ArrayList<>();
    context.frame.switches++;
    for (Stmt.Case section : selection.cases()) {
      if (section.label() != null) {
        label(context.expressions.expect(section.label(), type), bodies.size());
      } else if (otherwise == count) {
        otherwise = bodies.size();
      } else {
        context.error(section.span(), "this switch already has a default", "");
      }
      bodies.add(context.statements.sequence(section.statements()));
    }
    context.frame.switches--;
    return new Statement.Switch(subject, new SwitchTable(sections, otherwise), bodies);
  }

  private void label(Expression label, int section) {
    Optional<Expression.Constant> constant = constantOf(context, label);
    if (constant.isEmpty() && label.type() != Pseudo.ERROR) {
      context.error(label.span(), "the label of a case must be a constant", "");
    }
    if (constant.isPresent()
        && sections.putIfAbsent(SwitchTable.key(constant.get().value()), section) != null) {
      context.error(
          label.span(),
          "this switch already has a case for " + Display.quoted(constant.get().value()),
          "");
    }
  }
}
