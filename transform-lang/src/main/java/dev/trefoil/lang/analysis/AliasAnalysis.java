package dev.trefoil.lang.analysis;

import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.Type;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Finds the storage that a value in one routine may alias, so that a change to it is charged to the
 * right variable. A value shares with all its operands unless something is known to copy it.
 */
final class AliasAnalysis {
  private final EffectSummaries summaries;
  private final Routine routine;
  private final IdentityHashMap<Expression, AliasSet> known = new IdentityHashMap<>();

  AliasAnalysis(EffectSummaries summaries, Routine routine) {
    this.summaries = summaries;
    this.routine = routine;
  }

  AliasSet of(Expression value) {
    Type type = value.type();
    boolean changeable = type.isMutable();
    boolean returnsShared =
        type.mentions(part -> part instanceof FunctionType code && code.result().isMutable());
    if (!changeable && !returnsShared) {
      return AliasSet.NONE;
    }
    AliasSet found = known.get(value);
    if (found == null) {
      AliasSet any = whateverItsType(value);
      found =
          new AliasSet(
              changeable ? any.owners() : Set.of(), returnsShared ? any.captured() : Set.of());
      known.put(value, found);
    }
    return found;
  }

  /** A region of a lambda that is made here, as this routine names it. */
  Set<MemoryRegion> resolve(MemoryRegion captured) {
    Variable variable = captured.variable();
    return routine.captures().contains(variable)
        ? Set.of(captured)
        : of(variable).regions(captured.part());
  }

  /** Whether the variable belongs to this call. A parameter does, though its value may not. */
  boolean declares(Variable variable) {
    return variable.isLocal() && !routine.captures().contains(variable);
  }

  /** All that a library function can reach: its arguments, and what those that it calls return. */
  AliasSet givenTo(Builtin function, List<Expression> arguments) {
    AliasSet any = ofAny(arguments);
    if (function.copiesArguments()) {
      return any.withoutOwners();
    }
    AliasSet given = new AliasSet(any.all(), any.captured());
    for (Expression argument : arguments) {
      for (Routine lambda : summaries.callTargets.runBy(argument)) {
        given = given.or(result(lambda, i -> AliasSet.NONE, captured -> Set.of()));
      }
    }
    return given;
  }

  private AliasSet of(Variable variable) {
    boolean inherited = !declares(variable) || variable.kind() == Variable.Kind.PARAMETER;
    // The total of a fold is a parameter that owns its value, but not the functions in it.
    boolean given = inherited || routine.parameters().contains(variable);
    AliasSet own =
        new AliasSet(
            inherited ? Set.of(new MemoryRegion(variable, MemoryRegion.Part.VALUE)) : Set.of(),
            given ? Set.of(new MemoryRegion(variable, MemoryRegion.Part.CAPTURED)) : Set.of());
    return declares(variable) ? own.or(summaries.heldBy(variable)) : own;
  }

  private AliasSet ofAny(List<Expression> values) {
    return values.stream().map(this::of).reduce(AliasSet.NONE, AliasSet::or);
  }

  private AliasSet whateverItsType(Expression value) {
    List<Expression> operands = value.operands();
    if (value instanceof Expression.Read read) {
      return of(read.variable());
    }
    if (value instanceof Expression.Operation operation) {
      return operation(operation);
    }
    if (value instanceof Expression.Assign || value instanceof Expression.CopyFields) {
      return of(operands.get(0)).or(of(operands.get(1)).withoutOwners());
    }
    if (value instanceof Expression.Call call && !call.inHost()) {
      return result(
          summaries.program.routine(call.function()), i -> of(operands.get(i)), this::resolve);
    }
    if (value instanceof Expression.Lambda lambda) {
      return closure(summaries.program.routine(lambda.function()));
    }
    if (value instanceof Expression.Invoke) {
      Set<MemoryRegion> captured = of(operands.get(0)).captured();
      return summaries.callTargets.calledBy(operands.get(0)).stream()
          .map(lambda -> result(lambda, i -> of(operands.get(i + 1)), region -> captured))
          .reduce(AliasSet.NONE, AliasSet::or);
    }
    if (value instanceof Expression.LibraryCall call) {
      return libraryResult(call);
    }
    return ofAny(operands);
  }

  private AliasSet operation(Expression.Operation operation) {
    List<Expression> operands = operation.operands();
    return switch (operation.operator()) {
      case ITEM, CAST, CONVERT -> of(operands.get(0));
      case EXTEND -> of(operands.get(0)).or(of(operands.get(1)).withoutOwners());
      // A copy of a container holds the same functions.
      case LIST, MAP, MERGE -> ofAny(operands).withoutOwners();
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NEGATE, NOT, CONCATENATE -> AliasSet.NONE;
      case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, IS_NULL, TRUTH -> AliasSet.NONE;
    };
  }

  /** A global that a lambda names itself is left out, since a call finds that by the type. */
  private AliasSet closure(Routine lambda) {
    AliasSet returned = summaries.of(lambda, routine).returned;
    Set<MemoryRegion> found = new LinkedHashSet<>();
    for (MemoryRegion region : returned.all()) {
      if (lambda.captures().contains(region.variable())) {
        found.addAll(resolve(region));
      } else if (!region.variable().isLocal() && returned.captured().contains(region)) {
        found.add(region);
      }
    }
    return new AliasSet(Set.of(), found);
  }

  private AliasSet libraryResult(Expression.LibraryCall call) {
    Builtin function = call.function();
    if (function.isUsers() && call.type().isMutable() && !call.type().holdsCode()) {
      // Generated code copies it.
      return AliasSet.NONE;
    }
    AliasSet found = givenTo(function, call.operands());
    for (int i = 0; i < call.operands().size(); i++) {
      if (function.mayReturn(i)) {
        found = found.or(of(call.operands().get(i)));
      }
    }
    return found;
  }

  /** What a routine returns, as this one names it. */
  private AliasSet result(
      Routine callee,
      IntFunction<AliasSet> arguments,
      Function<MemoryRegion, Set<MemoryRegion>> captures) {
    Function<Set<MemoryRegion>, Set<MemoryRegion>> translated =
        regions -> {
          Set<MemoryRegion> found = new LinkedHashSet<>();
          for (MemoryRegion region : regions) {
            int position = callee.parameters().indexOf(region.variable());
            found.addAll(
                position >= 0
                    ? arguments.apply(position).regions(region.part())
                    : region.variable().isLocal() ? captures.apply(region) : Set.of(region));
          }
          return found;
        };
    AliasSet returned = summaries.of(callee, routine).returned;
    return new AliasSet(translated.apply(returned.owners()), translated.apply(returned.captured()));
  }
}
