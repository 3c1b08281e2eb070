package dev.trefoil.lang.check;

import dev.trefoil.lang.runtime.LogLevel;
import dev.trefoil.lang.runtime.ReturnCode;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks what names a value or a part of one: variables, fields, items and slices. */
final class AccessChecker {
  private final CheckContext context;
  private final PortChecker ports;
  private final Deque<Variable> receivers = new ArrayDeque<>();

  AccessChecker(CheckContext context) {
    this.context = context;
    this.ports = new PortChecker(context);
  }

  Expression reference(Expr.Reference reference, @Nullable Type hint) {
    Identifier name = new Identifier(reference.name(), reference.span());
    Optional<Expression> value = namedValue(name);
    if (value.isPresent()) {
      return value.get();
    }
    if (context.functions.containsKey(name.text())
        || (hint instanceof FunctionType && isFunction(name.text()))) {
      return context.expressions.lambdas.named(name, hint);
    }
    if (name.text().equals("dictionary") && !context.fieldsAreVariables) {
      return context.unknown(
          name,
          "Trefoil has no dictionary",
          "read a parameter with getParamValue(), or use a global");
    }
    Set<String> known = context.variableNames();
    if (context.fieldsAreVariables && !context.compileEnvironment.inputs().isEmpty()) {
      known.addAll(context.compileEnvironment.inputs().get(0).fieldNames());
      return context.unknown(
          name,
          "the input has no field '" + name.text() + "'",
          Suggestions.closestOrAll(name.text(), known));
    }
    String advice = Suggestions.didYouMean(name.text(), known);
    if (context.compileEnvironment.inputs().stream()
        .limit(1)
        .anyMatch(input -> input.indexOf(name.text()) >= 0)) {
      advice = "the input's field is $in.0." + name.text();
    }
    return context.unknown(name, "there is no variable '" + name.text() + "'", advice);
  }

  /** Whether an expression is the bare name of a function. */
  boolean namesFunction(Expr expression) {
    return expression instanceof Expr.Reference reference
        && isFunction(reference.name())
        && namedValue(new Identifier(reference.name(), reference.span())).isEmpty();
  }

  private boolean isFunction(String name) {
    return context.functions.containsKey(name)
        || context.compileEnvironment.library().names().contains(name);
  }

  private Optional<Expression> namedValue(Identifier name) {
    Variable variable = context.find(name.text());
    if (variable != null) {
      return Optional.of(context.read(variable, name.span()));
    }
    List<RecordType> inputs = context.compileEnvironment.inputs();
    if (context.fieldsAreVariables
        && !inputs.isEmpty()
        && inputs.get(0).indexOf(name.text()) >= 0) {
      return Optional.of(field(ports.port(Variable.Kind.INPUT, 0, name.span()), name, name.span()));
    }
    for (ReturnCode code : ReturnCode.values()) {
      if (code.name().equals(name.text())) {
        return Optional.of(new Expression.Constant(code.value(), Primitive.INTEGER, name.span()));
      }
    }
    return Arrays.stream(LogLevel.values())
        .filter(level -> level.toString().equals(name.text()))
        .findFirst()
        .map(level -> new Expression.Constant(level, Pseudo.LEVEL, name.span()));
  }

  Expression access(Expr expression) {
    return LookupAndSequenceChecker.withoutCopy(access(expression, false));
  }

  /** Checks what is assigned to, where the older forms of {@code $} mean the output. */
  Expression target(Expr expression) {
    boolean access =
        expression instanceof Expr.Dollar
            || expression instanceof Expr.Member
            || expression instanceof Expr.AllFields
            || expression instanceof Expr.Index;
    return access ? access(expression, true) : context.expressions.value(expression, null);
  }

  private Expression access(Expr expression, boolean written) {
    if (expression instanceof Expr.Dollar dollar) {
      return ports.bare(dollar, written);
    }
    if (expression instanceof Expr.Member member) {
      return member.target() instanceof Expr.Dollar side && PortChecker.isSide(side)
          ? ports.numbered(side, member.name(), member.span())
          : field(base(member.target(), written), member.name(), member.span());
    }
    if (expression instanceof Expr.AllFields all) {
      Expression record = base(all.target(), written);
      return record.type() instanceof RecordType || record.type() == Pseudo.ERROR
          ? record
          : context.invalid(
              all.span(),
              "'.*' needs a record, but this is " + Coercion.article(record.type()),
              "");
    }
    if (expression instanceof Expr.Index index) {
      return item(base(index.target(), written), index);
    }
    return expression instanceof Expr.NullSafe safe
        ? nullSafe(safe)
        : new Expression.Read(receivers.getFirst(), expression.span());
  }

  private Expression base(Expr expression, boolean written) {
    return written ? target(expression) : context.expressions.value(expression, null);
  }

  Expression field(Expression record, Identifier name, Span span) {
    if (!(record.type() instanceof RecordType type)) {
      String hint =
          record.type() == Primitive.VARIANT || record.type() instanceof MapType
              ? "write [\"" + name.text() + "\"]"
              : isFunction(name.text()) ? "to call the function, add ()" : "";
      return record.type() == Pseudo.ERROR
          ? record
          : context.invalid(name.span(), Coercion.article(record.type()) + " has no fields", hint);
    }
    boolean numbered = !Keywords.isName(name.text());
    int position = numbered ? Integer.parseInt(name.text()) : type.indexOf(name.text());
    if (position >= 0 && position < type.size()) {
      return new Expression.FieldOf(record, position, span);
    }
    String hint =
        numbered
            ? "its fields count from 0 to " + (type.size() - 1)
            : Suggestions.closestOrAll(name.text(), type.fieldNames());
    return context.invalid(name.span(), type + " has no field '" + name.text() + "'", hint);
  }

  private Expression item(Expression container, Expr.Index index) {
    Type type = container.type();
    ExpressionChecker expressions = context.expressions;
    if (index.index() instanceof Expr.Binary range
        && range.operator().text().startsWith("..")
        && (type instanceof ListType || type == Primitive.STRING || type == Primitive.VARIANT)) {
      return Intrinsics.slice(
          type == Primitive.VARIANT
              ? expressions.cast(container, new ListType(type), container.span())
              : container,
          expressions.expect(range.left(), Primitive.INTEGER),
          expressions.expect(range.right(), Primitive.INTEGER),
          range.operator().text().equals(".."),
          index.span());
    }
    if (type instanceof ListType list) {
      return item(
          container,
          expressions.expect(index.index(), Primitive.INTEGER),
          list.item(),
          index.span());
    }
    if (type instanceof MapType map) {
      return item(
          container, expressions.expect(index.index(), map.key()), map.value(), index.span());
    }
    Expression key = expressions.expect(index.index(), Primitive.VARIANT);
    if (type == Primitive.VARIANT || type == Pseudo.ERROR) {
      return item(container, key, type, index.span());
    }
    if (type instanceof RecordType) {
      return indexedField(container, key, index.span());
    }
    String hint = type == Primitive.STRING ? "call charAt(), or take a slice: [1..1]" : "";
    return context.invalid(index.span(), Coercion.article(type) + " has no items", hint);
  }

  /** A literal name or number picks a field with its type; any other gives a variant. */
  private Expression indexedField(Expression record, Expression key, Span span) {
    Object literal =
        key.is(Operator.CONVERT) && key.operands().get(0) instanceof Expression.Constant constant
            ? constant.value()
            : null;
    return literal instanceof Integer || (literal instanceof String name && Keywords.isName(name))
        ? field(record, new Identifier(literal.toString(), key.span()), span)
        : item(record, key, Primitive.VARIANT, span);
  }

  static Expression item(Expression container, Expression key, Type type, Span span) {
    return new Expression.Operation(Operator.ITEM, List.of(container, key), type, span);
  }

  private Expression nullSafe(Expr.NullSafe safe) {
    Span span = safe.span();
    Expression target = context.expressions.value(safe.target(), null);
    Variable receiver = context.temporary(target.type(), Variable.Kind.ALIAS);
    receivers.push(receiver);
    Expression rest = context.expressions.check(safe.rest(), null);
    receivers.pop();
    Expression isNull = OperatorChecker.isNull(new Expression.Read(receiver, span), span);
    Expression nothing = new Expression.Constant(null, rest.type(), span);
    return new Expression.BlockExpression(
        new Statement.Declare(receiver, target),
        new Expression.Conditional(isNull, nothing, rest, rest.type(), span),
        span);
  }
}
