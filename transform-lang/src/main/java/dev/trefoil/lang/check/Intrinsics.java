package dev.trefoil.lang.check;

import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.Operators;
import dev.trefoil.lang.runtime.RangeList;
import dev.trefoil.lang.runtime.Resource;
import dev.trefoil.lang.runtime.ResourceOperators;
import dev.trefoil.lang.runtime.SliceOperators;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import java.util.List;

/** The operators that compile to a call of the run-time library, described as library functions. */
final class Intrinsics {
  private static final Builtin.Slot FLAG = slot("flag", "boolean");
  private static final Builtin.Slot RESOURCE = slot("resource", Resource.class.getName());

  private Intrinsics() {}

  static Expression match(String operator, Expression text, Expression regex, Span span) {
    String method = operator.equals("~=") ? "matches" : "containsMatch";
    List<Builtin.Slot> parameters =
        List.of(nullable("java.lang.String"), slot("pattern", "java.lang.String"));
    Builtin function =
        new Builtin(
            operator,
            Operators.class.getName(),
            method,
            true,
            false,
            Effect.NONE,
            FLAG,
            parameters);
    return new Expression.LibraryCall(function, List.of(text, regex), Primitive.BOOLEAN, span);
  }

  static Expression range(Expression first, Expression end, boolean inclusive, Span span) {
    String bound = first.type() == Primitive.LONG ? "long" : "int";
    Builtin function =
        of(
            "..",
            RangeList.class,
            "between",
            slot("", "java.util.List"),
            slot("start", bound),
            slot("end", bound),
            FLAG);
    return new Expression.LibraryCall(
        function, List.of(first, end, flag(inclusive, span)), new ListType(first.type()), span);
  }

  static Expression slice(
      Expression whole, Expression from, Expression to, boolean inclusive, Span span) {
    Builtin.Slot slot =
        slot("whole", whole.type() == Primitive.STRING ? "java.lang.String" : "java.util.List");
    Builtin function =
        of(
            "a slice",
            SliceOperators.class,
            "slice",
            slot,
            slot,
            slot("start", "int"),
            slot("end", "int"),
            FLAG);
    return new Expression.LibraryCall(
        function, List.of(whole, from, to, flag(inclusive, span)), whole.type(), span);
  }

  static Expression unpack(Expression list, int count, Type item, Span span) {
    Builtin function =
        of(
            "unpacking",
            SliceOperators.class,
            "unpack",
            slot("", "java.util.List"),
            slot("list", "java.lang.Object"),
            slot("count", "int"));
    Expression size = new Expression.Constant(count, Primitive.INTEGER, span);
    return new Expression.LibraryCall(function, List.of(list, size), new ListType(item), span);
  }

  static Expression pull(Expression stream, Type item, Span span) {
    Builtin function =
        of(
            "<--",
            CtlStream.class,
            "pull",
            nullable("java.lang.Object"),
            slot("stream", CtlStream.class.getName()));
    return new Expression.LibraryCall(function, List.of(stream), item, span);
  }

  /** An operator that hands a value to a resource. */
  static Expression push(
      String operator, String method, Expression value, Expression target, Span span) {
    List<Builtin.Slot> parameters = List.of(nullable("java.lang.Object"), RESOURCE);
    Builtin function = transfer(operator, method, Effect.STATE, "void", parameters);
    return new Expression.LibraryCall(function, List.of(value, target), Pseudo.VOID, span);
  }

  static Expression pushAll(Expression stream, Expression target, Span span) {
    List<Builtin.Slot> parameters = List.of(slot("stream", CtlStream.class.getName()), RESOURCE);
    Builtin function = transfer("-->", "pushAll", Effect.STATE, "void", parameters);
    return new Expression.LibraryCall(function, List.of(stream, target), Pseudo.VOID, span);
  }

  /** An operator that asks a resource for a value. */
  static Expression read(String operator, String method, Expression source, Type type, Span span) {
    Builtin function =
        transfer(operator, method, Effect.READS, "java.lang.Object", List.of(RESOURCE));
    return new Expression.LibraryCall(function, List.of(source), type, span);
  }

  private static Builtin transfer(
      String operator, String method, Effect effect, String result, List<Builtin.Slot> parameters) {
    String owner = ResourceOperators.class.getName();
    return new Builtin(operator, owner, method, false, false, effect, nullable(result), parameters);
  }

  static Expression decode(List<Expression> arguments, Type type, Span span) {
    Builtin.Slot any = nullable("java.lang.Object");
    Builtin function =
        new Builtin(
            "decode",
            Operators.class.getName(),
            "decode",
            false,
            true,
            Effect.NONE,
            any,
            List.of(any, any));
    return new Expression.LibraryCall(function, arguments, type, span);
  }

  /** See {@link Values#narrowIfExact}. */
  static Expression narrowed(Expression number, Type type) {
    Builtin.Slot any = nullable("java.lang.Object");
    Builtin function = of("narrowing", Values.class, "narrowIfExact", any, any, any);
    Expression target = new Expression.Constant(type, Primitive.VARIANT, number.span());
    return new Expression.LibraryCall(
        function, List.of(number, target), Primitive.VARIANT, number.span());
  }

  private static Expression flag(boolean value, Span span) {
    return new Expression.Constant(value, Primitive.BOOLEAN, span);
  }

  private static Builtin of(
      String name, Class<?> owner, String method, Builtin.Slot result, Builtin.Slot... parameters) {
    return new Builtin(
        name, owner.getName(), method, false, false, Effect.NONE, result, List.of(parameters));
  }

  /** The operands are checked already, so a slot needs no more than its Java type. */
  static Builtin.Slot slot(String name, String javaType) {
    return new Builtin.Slot(name, Primitive.VARIANT, javaType, false, Builtin.Change.NONE);
  }

  static Builtin.Slot nullable(String javaType) {
    return new Builtin.Slot("value", Primitive.VARIANT, javaType, true, Builtin.Change.NONE);
  }
}
