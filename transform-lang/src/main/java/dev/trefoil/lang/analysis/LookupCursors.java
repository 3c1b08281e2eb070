package dev.trefoil.lang.analysis;

import dev.trefoil.lang.runtime.Lookup;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Primitive;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A lookup table remembers its latest search. That is modelled as a global, which a search assigns
 * and {@code next()} reads and changes.
 */
final class LookupCursors {
  private final Map<String, Variable> byTable = new LinkedHashMap<>();

  LookupCursors(TypedProgram program) {
    int first = program.globals().stream().mapToInt(Variable::id).max().orElse(0) + 1;
    program.forEachExpression(
        value ->
            tableOf(value)
                .ifPresent(
                    table ->
                        byTable.putIfAbsent(
                            table,
                            new Variable(
                                first + byTable.size(),
                                table,
                                Primitive.INTEGER,
                                Variable.Kind.GLOBAL,
                                false))));
  }

  Collection<Variable> all() {
    return byTable.values();
  }

  /** The cursor that a call moves. */
  Optional<Variable> of(Expression.LibraryCall call) {
    return tableOf(call).map(byTable::get);
  }

  private static Optional<String> tableOf(Expression value) {
    return value instanceof Expression.LibraryCall call
            && call.function().owner().equals(Lookup.class.getName())
            && !call.function().method().equals("put")
            && call.operands().get(0) instanceof Expression.Constant name
        ? Optional.of(String.valueOf(name.value()))
        : Optional.empty();
  }
}
