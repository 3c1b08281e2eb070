package dev.trefoil.lang.check;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Lookup;
import dev.trefoil.lang.runtime.LookupSchema;
import dev.trefoil.lang.runtime.Sequence;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks the calls on {@code lookup(Name)} and {@code sequence(Name)}, and lowers them. */
final class LookupAndSequenceChecker {
  private static final List<String> OF_LOOKUPS = List.of("get", "count", "next", "put");
  private static final List<String> OF_SEQUENCES = List.of("next", "current", "reset");
  private static final Builtin.Slot ANY = Intrinsics.nullable("java.lang.Object");
  private static final Builtin.Slot NAME = Intrinsics.slot("name", "java.lang.String");
  private static final Builtin.Slot RECORD = Intrinsics.slot("record", CtlRecord.class.getName());

  private final CheckContext context;

  LookupAndSequenceChecker(CheckContext context) {
    this.context = context;
  }

  /** Whether an expression is {@code lookup(...)} or {@code sequence(...)}, in CTL's own sense. */
  boolean isTable(Expr expression) {
    if (!(expression instanceof Expr.Call call)) {
      return false;
    }
    String word = call.function().text();
    Variable variable = context.find(word);
    return (word.equals("lookup") || word.equals("sequence"))
        && !context.functions.containsKey(word)
        && !context.compileEnvironment.library().names().contains(word)
        && (variable == null || !(variable.type() instanceof FunctionType));
  }

  /** Reports a lookup table or a sequence that is used as a value. */
  Expression bare(Expr.Call table) {
    boolean lookup = table.function().text().equals("lookup");
    return context.invalid(
        table.span(),
        "a call must follow " + table.function().text() + "(...)",
        "add "
            + (lookup
                ? ".get(key), .count(key), .next() or .put(record)"
                : ".next(), .current() or .reset()"));
  }

  /** Checks a call whose first argument {@link #isTable}. */
  Expression check(Expr.Call call) {
    Expr.Call table = (Expr.Call) call.arguments().get(0);
    String kind = table.function().text();
    boolean lookup = kind.equals("lookup");
    List<Expr> words = table.arguments();
    if (words.isEmpty()
        || words.size() > (lookup ? 1 : 2)
        || !(words.get(0) instanceof Expr.Reference name)) {
      return context.invalid(
          table.span(), "a " + kind + " is named by a bare word", "write " + kind + "(Name)");
    }
    Set<String> known =
        lookup
            ? context.compileEnvironment.lookups().keySet()
            : context.compileEnvironment.sequences();
    if (!known.contains(name.name())) {
      return context.invalid(
          name.span(),
          "there is no " + kind + " '" + name.name() + "'",
          known.isEmpty()
              ? "a step declares it under '" + kind + "s'"
              : Suggestions.closestOrAll(name.name(), known));
    }
    List<String> functions = lookup ? OF_LOOKUPS : OF_SEQUENCES;
    Identifier function = call.function();
    if (!functions.contains(function.text())) {
      return context.invalid(
          function.span(),
          "a " + kind + " has no function '" + function.text() + "'",
          Suggestions.closestOrAll(function.text(), functions));
    }
    Expression constant = new Expression.Constant(name.name(), Primitive.STRING, name.span());
    return lookup
        ? lookup(
            call, constant, requireNonNull(context.compileEnvironment.lookups().get(name.name())))
        : sequence(call, constant, words);
  }

  private Expression lookup(Expr.Call call, Expression name, LookupSchema schema) {
    String method = call.function().text();
    boolean searches = method.equals("get") || method.equals("count");
    List<Type> wanted =
        searches ? schema.keyTypes() : method.equals("put") ? List.of(schema.record()) : List.of();
    if (call.arguments().size() - 1 != wanted.size()) {
      return wrongArgumentCount(call, searches ? schema.key() : wanted);
    }
    List<Expression> operands = new ArrayList<>(List.of(name));
    for (int i = 0; i < wanted.size(); i++) {
      operands.add(context.expressions.expect(call.arguments().get(i + 1), wanted.get(i)));
    }
    String title = "lookup(" + name.span().text() + ")." + method;
    String owner = Lookup.class.getName();
    if (method.equals("put")) {
      operands.add(1, new Expression.Constant(schema, Primitive.VARIANT, name.span()));
      Builtin.Slot result = Intrinsics.slot("", "boolean");
      Builtin put =
          new Builtin(
              title, owner, method, true, false, Effect.STATE, result, List.of(NAME, ANY, RECORD));
      return new Expression.LibraryCall(put, operands, Primitive.BOOLEAN, call.span());
    }
    boolean counts = method.equals("count");
    Builtin read =
        new Builtin(
            title,
            owner,
            method,
            true,
            searches,
            Effect.READS,
            counts ? Intrinsics.slot("", "int") : RECORD,
            searches ? List.of(NAME, ANY) : List.of(NAME));
    return new Expression.LibraryCall(
        read, operands, counts ? Primitive.INTEGER : schema.record(), call.span());
  }

  /** Reading one immutable field of the record that {@code get} gives needs no copy of it. */
  static Expression withoutCopy(Expression value) {
    if (!(value instanceof Expression.FieldOf field)
        || field.type().isMutable()
        || !(field.record() instanceof Expression.LibraryCall call)
        || !call.function().owner().equals(Lookup.class.getName())
        || !call.function().method().equals("get")) {
      return value;
    }
    Builtin get = call.function();
    Builtin shared =
        new Builtin(
            get.name(),
            get.owner(),
            "getShared",
            true,
            true,
            get.effect(),
            RECORD,
            get.parameters());
    return new Expression.FieldOf(
        new Expression.LibraryCall(shared, call.operands(), call.type(), call.span()),
        field.position(),
        field.span());
  }

  private Expression sequence(Expr.Call call, Expression name, List<Expr> words) {
    Type type = Primitive.INTEGER;
    if (words.size() == 2) {
      String word = words.get(1) instanceof Expr.Reference written ? written.name() : "";
      if (!List.of("integer", "long", "string").contains(word)) {
        return context.invalid(
            words.get(1).span(), "a sequence gives an integer, a long or a string", "");
      }
      type = Primitive.named(word).orElseThrow();
    }
    if (call.arguments().size() > 1) {
      return wrongArgumentCount(call, List.of());
    }
    String method = call.function().text();
    Builtin function =
        new Builtin(
            "sequence(" + name.span().text() + ")." + method,
            Sequence.class.getName(),
            method,
            true,
            false,
            Effect.STATE,
            ANY,
            List.of(NAME, ANY));
    Expression given = new Expression.Constant(type, Primitive.VARIANT, name.span());
    return new Expression.LibraryCall(function, List.of(name, given), type, call.span());
  }

  private Expression wrongArgumentCount(Expr.Call call, List<?> wanted) {
    String count = wanted.size() == 1 ? "1 argument: " : wanted.size() + " arguments: ";
    String names = wanted.stream().map(Object::toString).collect(Collectors.joining(", "));
    return context.invalid(
        call.function().span(),
        "'"
            + call.function().text()
            + "' takes "
            + (wanted.isEmpty() ? "no arguments" : count + names),
        "");
  }
}
