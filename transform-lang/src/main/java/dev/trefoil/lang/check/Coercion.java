package dev.trefoil.lang.check;

import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Inserts the implicit conversions that give an expression its expected type. */
final class Coercion {
  private Coercion() {}

  /** As {@link Widening#cost}, but a literal list or map is fitted item by item. */
  static int cost(Expression value, Type to) {
    if (!fitsByItem(value, to) || to == Primitive.VARIANT) {
      return Widening.cost(value.type(), to);
    }
    int cost = 0;
    for (int i = 0; i < value.operands().size(); i++) {
      cost = Math.max(cost, cost(asWritten(value.operands().get(i)), itemType(to, i)));
    }
    return Widening.inside(cost);
  }

  static boolean fits(Expression value, Type to) {
    return cost(value, to) != Widening.IMPOSSIBLE;
  }

  /** Converts a value that {@link #fits}. */
  static Expression convert(Expression value, Type to) {
    if (fitsByItem(value, to) && value instanceof Expression.Operation literal) {
      List<Expression> items = new ArrayList<>();
      for (Expression item : literal.operands()) {
        items.add(convert(asWritten(item), itemType(to, items.size())));
      }
      return new Expression.Operation(literal.operator(), items, to, literal.span());
    }
    return relabel(value, to);
  }

  /** Converts a value as a whole. */
  static Expression relabel(Expression value, Type to) {
    return value.type().equals(to) || value.type() == Pseudo.ERROR
        ? value
        : new Expression.Operation(Operator.CONVERT, List.of(value), to, value.span());
  }

  /** Converts a value, or reports that it does not fit. */
  static Expression require(CheckContext context, Expression value, Type to) {
    if (fits(value, to)) {
      return convert(value, to);
    }
    if (fitsByItem(value, to)) {
      for (int i = 0; i < value.operands().size(); i++) {
        require(context, asWritten(value.operands().get(i)), itemType(to, i));
      }
      return new Expression.Invalid(value.span());
    }
    return context.invalid(
        value.span(),
        "expected " + article(to) + ", but this is " + article(value.type()),
        hint(value.type(), to));
  }

  static boolean isLiteral(Expression value) {
    return value.is(Operator.LIST) || value.is(Operator.MAP);
  }

  private static boolean fitsByItem(Expression value, Type to) {
    return (value.is(Operator.LIST) && to instanceof ListType)
        || (value.is(Operator.MAP) && to instanceof MapType)
        || (isLiteral(value) && to == Primitive.VARIANT);
  }

  private static Type itemType(Type container, int position) {
    List<Type> parts = container.parts();
    return parts.isEmpty() ? Primitive.VARIANT : parts.get(position % parts.size());
  }

  /** An item of a literal, before it was widened to suit its neighbours. */
  private static Expression asWritten(Expression item) {
    return item.is(Operator.CONVERT) ? item.operands().get(0) : item;
  }

  /** The narrowest type that all the values fit, if one of them has it. */
  static Optional<Type> common(List<Expression> values) {
    Type common = Pseudo.NULL;
    Set<Type> types = new LinkedHashSet<>();
    values.forEach(value -> types.add(value.type()));
    if (types.contains(Pseudo.ERROR) || types.equals(Set.of(Pseudo.VOID))) {
      return Optional.of(types.contains(Pseudo.ERROR) ? Pseudo.ERROR : Pseudo.VOID);
    }
    for (Type type : types) {
      common = Widening.common(common, type).orElse(common);
    }
    return Stream.concat(Stream.of(common), types.stream())
        .filter(type -> values.stream().allMatch(value -> fits(value, type)))
        .findFirst();
  }

  /** A hint on how to convert from one type to the other. */
  static String hint(Type from, Type to) {
    if (from == Primitive.VARIANT && !to.holdsCode()) {
      return "check its type with cast(..., " + to + ")";
    }
    if (from.isNumeric() && to.isNumeric()) {
      return "nothing is narrowed silently; call "
          + conversionName(from)
          + "2"
          + conversionName(to)
          + "()";
    }
    if (from == Primitive.STRING
        && (to.isNumeric() || to == Primitive.DATE || to == Primitive.BOOLEAN)) {
      return "parse it with str2" + conversionName(to) + "()";
    }
    if (from instanceof StreamType && !(to instanceof StreamType)) {
      return "gather its items with toList()";
    }
    if (from instanceof RecordType && to instanceof RecordType) {
      return "copy the fields that they share with a.* = b.*";
    }
    if (to == Primitive.STRING && from instanceof Primitive) {
      return from == Primitive.DATE ? "format it with date2str()" : "convert it with toString()";
    }
    return "";
  }

  private static String conversionName(Type type) {
    return type == Primitive.NUMBER
        ? "double"
        : type == Primitive.BOOLEAN ? "bool" : type.toString();
  }

  /** The type's name with its article, for messages. */
  static String article(Type type) {
    if (type == Pseudo.NULL || type == Pseudo.VOID) {
      return type == Pseudo.NULL ? "null" : "a call that returns nothing";
    }
    String name = type.toString();
    return ("aeioAEIO".indexOf(name.charAt(0)) >= 0 ? "an " : "a ") + name;
  }
}
