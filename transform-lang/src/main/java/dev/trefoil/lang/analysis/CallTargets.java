package dev.trefoil.lang.analysis;

import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which routines a function value or a stream may run. */
final class CallTargets {
  private final TypedProgram program;
  private final Set<Routine> lambdas;
  private final List<Routine> generators;
  private final Map<Type, List<Routine>> byType = new HashMap<>();

  /** Widening a container of functions lets code add a function that its own type forbids. */
  private boolean widensContainers;

  CallTargets(TypedProgram program) {
    this.program = program;
    this.lambdas = program.lambdas();
    this.generators = program.routines().stream().filter(Routine::isGenerator).toList();
    program.forEachExpression(value -> widensContainers |= widensContainer(value));
  }

  private static boolean widensContainer(Expression value) {
    if (!value.is(Operator.CONVERT)) {
      return false;
    }
    Expression operand = value.operands().get(0);
    return operand.type().isMutable()
        && operand.type().holdsCode()
        && !operand.type().equals(value.type())
        && !operand.is(Operator.LIST)
        && !operand.is(Operator.MAP);
  }

  /** Exactly a literal lambda's routine, and else all that suit the value's type. */
  List<Routine> runBy(Expression value) {
    if (value.is(Operator.CONVERT)) {
      return runBy(value.operands().get(0));
    }
    if (value instanceof Expression.Lambda lambda) {
      return List.of(program.routine(lambda.function()));
    }
    return value.type().holdsCode()
        ? byType.computeIfAbsent(value.type(), this::compatibleWith)
        : List.of();
  }

  private List<Routine> compatibleWith(Type type) {
    if (type.mentions(StreamType.class::isInstance)) {
      return Stream.concat(lambdas.stream(), generators.stream()).toList();
    }
    return lambdas.stream()
        .filter(lambda -> type.mentions(part -> fits(lambda.signature(), part)))
        .toList();
  }

  /** Those of {@link #runBy} that a call of the function value itself may start. */
  List<Routine> calledBy(Expression function) {
    return runBy(function).stream()
        .filter(each -> lambdas.contains(each) && fits(each.signature(), function.type()))
        .toList();
  }

  private boolean fits(Signature lambda, Type type) {
    return type instanceof FunctionType function
        && (widensContainers
            ? function.parameters().size() == lambda.parameters().size()
            : Widening.allows(new FunctionType(lambda.result(), lambda.parameters()), type));
  }
}
