package dev.trefoil.lang.check;

import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.TypeVariable;
import dev.trefoil.lang.types.Widening;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How well one overload fits the arguments of a call, with its type variables bound. */
final class OverloadMatch {
  /** More than a type variable and varargs cost together, and less than a variant does. */
  private static final int REFUSED_NULL = 3;

  final Overload overload;

  /** A lambda that has not been checked yet is null. */
  private final List<@Nullable Expression> arguments;

  private final Map<Type, Type> bindings = new HashMap<>();

  /** The variables that a changed container has settled: it cannot be widened to suit an item. */
  private final Set<Type> fixed = new HashSet<>();

  private final int cost;

  OverloadMatch(Overload overload, List<@Nullable Expression> arguments) {
    this.overload = overload;
    this.arguments = arguments;
    for (int i = 0; i < arguments.size(); i++) {
      Expression argument = arguments.get(i);
      if (argument != null) {
        bind(
            overload.parameter(i),
            opensList(i, argument) ? new ListType(Primitive.VARIANT) : argument.type(),
            overload.changes(i) && !Coercion.isLiteral(argument));
      }
    }
    long total = overload.variadic() ? 1 : 0;
    for (int i = 0; i < arguments.size(); i++) {
      total += cost(i);
    }
    this.cost = (int) Math.min(total, Widening.IMPOSSIBLE);
  }

  int cost() {
    return cost;
  }

  boolean fits() {
    return cost != Widening.IMPOSSIBLE;
  }

  Type parameter(int position) {
    return substitute(overload.parameter(position));
  }

  /** The parameter that takes a lambda, as declared, unless it is declared as a bare variable. */
  FunctionType function(int position) {
    return overload.parameter(position) instanceof FunctionType declared
        ? declared
        : (FunctionType) parameter(position);
  }

  Type result() {
    return substitute(overload.result());
  }

  /** Whether the arguments so far have bound every variable in a type. */
  boolean settles(Type type) {
    return !type.mentions(part -> part instanceof TypeVariable && !bindings.containsKey(part));
  }

  /** Whether a variant goes into a typed container or stands for a list: a check at run time. */
  boolean casts(int position, Expression argument) {
    return opensList(position, argument)
        || (argument.type() == Primitive.VARIANT
            && fixed.contains(overload.parameter(position))
            && parameter(position) != Primitive.VARIANT);
  }

  /** Beyond CTL2, a function that reads a list of anything reads a variant that holds one. */
  private boolean opensList(int position, Expression argument) {
    return argument.type() == Primitive.VARIANT
        && isAddition()
        && !overload.changes(position)
        && overload.parameter(position) instanceof ListType list
        && (list.item() == Primitive.VARIANT || list.item() instanceof TypeVariable);
  }

  private boolean isAddition() {
    return overload instanceof Overload.OfLibrary library && !library.function().isCtl2();
  }

  int cost(int position) {
    Expression argument = arguments.get(position);
    Type declared = overload.parameter(position);
    if (argument == null) {
      return parameter(position) instanceof FunctionType ? 0 : Widening.IMPOSSIBLE;
    }
    Type type = parameter(position);
    boolean changed =
        overload.changes(position)
            && !Coercion.isLiteral(argument)
            && argument.type() != Pseudo.NULL;
    if (declared.mentions(this::lacksOrder)
        || (changed && type != Pseudo.ANY_RECORD && !argument.type().equals(type))) {
      return Widening.IMPOSSIBLE;
    }
    int cost = Coercion.cost(argument, casts(position, argument) ? Primitive.VARIANT : type);
    boolean inexact = declared instanceof TypeVariable || opensList(position, argument);
    boolean wouldFail =
        argument.type() == Pseudo.NULL
            && overload instanceof Overload.OfLibrary library
            && !library.function().parameter(position).nullable();
    return cost == Widening.IMPOSSIBLE
        ? cost
        : cost + (inexact ? 1 : 0) + (wouldFail ? REFUSED_NULL : 0);
  }

  private boolean lacksOrder(Type type) {
    Type bound = bindings.getOrDefault(type, Pseudo.NULL);
    return type instanceof TypeVariable variable
        && variable.ordered()
        && bound != Pseudo.NULL
        && !bound.isOrdered()
        && !(bound == Primitive.VARIANT && isKeyOfLambda(variable));
  }

  /** A lambda on variants can only give variants, so such keys are checked at run time. */
  private boolean isKeyOfLambda(TypeVariable variable) {
    return overload.parameters().stream()
        .anyMatch(type -> type instanceof FunctionType key && key.result().equals(variable));
  }

  private void bind(Type declared, Type actual, boolean fixes) {
    if (declared instanceof TypeVariable) {
      if (!fixed.contains(declared) && actual != Pseudo.VOID) {
        bindings.merge(
            declared,
            actual,
            (old, other) -> fixes ? other : Widening.common(old, other).orElse(old));
      }
      if (fixes) {
        fixed.add(declared);
      }
    } else if (declared instanceof FunctionType wanted && actual instanceof FunctionType given) {
      bind(wanted.result(), given.result(), false);
    } else if (declared.getClass() == actual.getClass()) {
      for (int i = 0; i < declared.parts().size(); i++) {
        bind(declared.parts().get(i), actual.parts().get(i), fixes);
      }
    }
  }

  private Type substitute(Type type) {
    if (type instanceof ListType list) {
      return new ListType(substitute(list.item()));
    }
    if (type instanceof StreamType stream) {
      return new StreamType(substitute(stream.item()));
    }
    if (type instanceof MapType map) {
      return new MapType(substitute(map.key()), substitute(map.value()));
    }
    if (type instanceof FunctionType function) {
      return new FunctionType(
          substitute(function.result()),
          function.parameters().stream().map(this::substitute).toList());
    }
    return type instanceof TypeVariable ? bindings.getOrDefault(type, Pseudo.NULL) : type;
  }
}
