package dev.trefoil.lang.analysis;

import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * What is known at compile time of the values stored in a global, as in constant propagation. Equal
 * instances, other than {@code UNKNOWN}, stand for the same value.
 */
sealed interface AbstractValue {
  /** The values that have no constant. */
  enum Kind implements AbstractValue {
    UNKNOWN,
    /** An empty list or map, or a record with its defaults, in a variable of such a type. */
    BLANK
  }

  /** An immutable value, or null. */
  record Exactly(@Nullable Object value) implements AbstractValue {}

  /** The value of a {@code const} global that is immutable. */
  record SameAs(Variable constant) implements AbstractValue {}

  static AbstractValue of(Expression value) {
    Type type = value.type();
    if (value instanceof Expression.Constant constant) {
      return new Exactly(constant.value());
    }
    if (value instanceof Expression.Zero) {
      return isContainer(type) ? Kind.BLANK : new Exactly(Values.zero(type));
    }
    if (value.is(Operator.LIST) || value.is(Operator.MAP)) {
      return value.operands().isEmpty() && isContainer(type) ? Kind.BLANK : Kind.UNKNOWN;
    }
    if (value.is(Operator.CONVERT) && of(value.operands().get(0)) instanceof Exactly inner) {
      return new Exactly(Values.widen(inner.value(), type));
    }
    return value instanceof Expression.Read read
            && read.variable().constant()
            && read.variable().kind() == Variable.Kind.GLOBAL
            && !type.isMutable()
        ? new SameAs(read.variable())
        : Kind.UNKNOWN;
  }

  /** What {@code clear}, {@code resetRecord} or {@code .* = null} leaves in a variable. */
  static AbstractValue cleared(Type type) {
    return isContainer(type) ? Kind.BLANK : Kind.UNKNOWN;
  }

  private static boolean isContainer(Type type) {
    return type.isMutable() && type != Primitive.VARIANT;
  }

  default AbstractValue or(AbstractValue other) {
    return equals(other) ? this : Kind.UNKNOWN;
  }
}
