package dev.trefoil.lang.tree;

import static java.util.stream.Collectors.toSet;

import dev.trefoil.lang.runtime.CapturedVariable;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A program without mistakes. Each routine stands at the position that its id gives.
 *
 * @param kept the globals whose values live outside the program, in the host's cells
 */
public record TypedProgram(
    List<Variable> globals, List<Routine> routines, Map<Variable, CapturedVariable> kept) {
  /** The id of the routine that holds the top-level statements. */
  public static final int TOP_LEVEL = 0;

  public TypedProgram(List<Variable> globals, List<Routine> routines) {
    this(globals, routines, Map.of());
  }

  public Routine routine(Signature signature) {
    return routines.get(signature.id());
  }

  public void forEachExpression(Consumer<Expression> visitor) {
    routines.forEach(routine -> routine.body().forEachExpression(visitor));
  }

  /** The routines that are used as values. */
  public Set<Routine> lambdas() {
    Set<Routine> found = new TreeSet<>(Comparator.comparingInt(Routine::id));
    forEachExpression(
        expression -> {
          if (expression instanceof Expression.Lambda lambda) {
            found.add(routine(lambda.function()));
          }
        });
    return found;
  }

  /** The variables that the host keeps, or that lambdas capture and that change later. */
  public Set<Variable> sharedVariables() {
    Set<Variable> assigned = new HashSet<>();
    forEachExpression(
        expression -> {
          if (expression instanceof Expression.Assign assign
              && assign.target() instanceof Expression.Read read) {
            assigned.add(read.variable());
          }
        });
    return Stream.concat(
            kept.keySet().stream(),
            routines.stream()
                .flatMap(routine -> routine.captures().stream())
                .filter(assigned::contains))
        .collect(toSet());
  }
}
