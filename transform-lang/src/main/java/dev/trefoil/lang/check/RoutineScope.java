package dev.trefoil.lang.check;

import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The function, lambda or top level whose code is being checked. */
final class RoutineScope {
  final String name;
  final @Nullable RoutineScope enclosing;

  /** Null in a lambda whose result is being inferred. */
  final @Nullable Type result;

  final List<Expression> returned = new ArrayList<>();
  final Set<Variable> captures = new LinkedHashSet<>();
  final List<Span> bareReturns = new ArrayList<>();

  /** Whether the function yields, so that it returns no value. */
  boolean generator;

  int loops;
  int switches;

  /** How many blocks of {@code <-->} are open. Loops and switches count from the innermost. */
  int updates;

  private final Deque<Map<String, Variable>> scopes = new ArrayDeque<>();

  RoutineScope(String name, @Nullable Type result, @Nullable RoutineScope enclosing) {
    this.name = name;
    this.result = result;
    this.enclosing = enclosing;
    scopes.push(new LinkedHashMap<>());
  }

  RoutineScope outermost() {
    return enclosing == null ? this : enclosing.outermost();
  }

  <T> T inScope(Supplier<T> check) {
    scopes.push(new LinkedHashMap<>());
    T checked = check.get();
    scopes.pop();
    return checked;
  }

  boolean inOutermostScope() {
    return scopes.size() == 1;
  }

  boolean declares(String variable) {
    return scopes.stream().anyMatch(scope -> scope.containsKey(variable));
  }

  void declare(Variable variable) {
    scopes.getFirst().put(variable.name(), variable);
  }

  /** The variable of that name here or in an enclosing frame. */
  @Nullable Variable find(String variable) {
    for (Map<String, Variable> scope : scopes) {
      if (scope.containsKey(variable)) {
        return scope.get(variable);
      }
    }
    return enclosing == null ? null : enclosing.find(variable);
  }

  /** Notes that this frame, and those between it and the variable's own, use a local variable. */
  void use(Variable variable) {
    if (enclosing != null && !declares(variable.name())) {
      captures.add(variable);
      enclosing.use(variable);
    }
  }

  Set<String> names() {
    Set<String> names = enclosing == null ? new LinkedHashSet<>() : enclosing.names();
    scopes.forEach(scope -> names.addAll(scope.keySet()));
    return names;
  }
}
