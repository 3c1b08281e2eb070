package dev.trefoil.lang.check;

import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.functions.Library;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.util.ArrayList;
import java.util.List;

/**
 * Adjusts the arguments of a few library calls, using static types that are unknown at run time.
 */
final class TypeDirectedArguments {
  private TypeDirectedArguments() {}

  /** The adjusted call; any other call is returned unchanged. */
  static Expression.LibraryCall complete(Expression.LibraryCall call, Library library) {
    if (!call.function().isCtl2()) {
      return call;
    }
    return switch (call.function().name()) {
      case "in" -> narrowSearchValue(call, 0, 1, 0);
      case "containsKey" -> narrowSearchValue(call, 1, 0, 0);
      case "containsValue" -> narrowSearchValue(call, 1, 0, 1);
      case "variant2record" -> withTemplate(call, library);
      default -> call;
    };
  }

  /**
   * A long fits no list of integers, so such a search reaches the overload for variants, which
   * would never find it. As {@code 2L == 2} holds, it is sought in the type of the items.
   */
  private static Expression.LibraryCall narrowSearchValue(
      Expression.LibraryCall call, int sought, int container, int partOfMap) {
    Expression value = unconverted(call.operands().get(sought));
    Type searched = unconverted(call.operands().get(container)).type();
    List<Type> parts = searched.parts();
    Type item = parts.isEmpty() ? searched : parts.get(Math.min(partOfMap, parts.size() - 1));
    if (!item.isNumeric() || !value.type().isNumeric() || Widening.allows(value.type(), item)) {
      return call;
    }
    List<Expression> operands = new ArrayList<>(call.operands());
    operands.set(sought, Intrinsics.narrowed(value, item));
    return new Expression.LibraryCall(call.function(), operands, call.type(), call.span());
  }

  /** An empty list does not know its type at run time, so a new record is added as a template. */
  private static Expression.LibraryCall withTemplate(Expression.LibraryCall call, Library library) {
    if (!(call.operands().get(1).type() instanceof ListType list)
        || !(list.item() instanceof RecordType type)) {
      return call;
    }
    List<Expression> operands = new ArrayList<>(call.operands());
    operands.add(2, Coercion.relabel(new Expression.Zero(type, call.span()), Pseudo.ANY_RECORD));
    return library.overloads(call.function().name()).stream()
        .filter(other -> other.isCtl2() && other.parameters().size() == operands.size())
        .filter(other -> takesTemplate(other) && !takesTemplate(call.function()))
        .findFirst()
        .map(other -> new Expression.LibraryCall(other, operands, call.type(), call.span()))
        .orElse(call);
  }

  private static boolean takesTemplate(Builtin function) {
    return function.parameter(2).type() == Pseudo.ANY_RECORD;
  }

  private static Expression unconverted(Expression value) {
    return value.is(Operator.CONVERT) ? value.operands().get(0) : value;
  }
}
