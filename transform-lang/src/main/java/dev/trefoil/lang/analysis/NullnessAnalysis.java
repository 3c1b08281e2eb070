package dev.trefoil.lang.analysis;

import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.tree.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the numbers and booleans that are never null, so that they can stay primitive. */
public final class NullnessAnalysis {
  private final TypedProgram program;
  private final Set<Variable> variables;
  private final Set<Integer> results = new HashSet<>();

  /** Starts by assuming that nothing is null, and iterates to a fixed point. */
  public NullnessAnalysis(TypedProgram program) {
    this.program = program;
    this.variables = new HashSet<>(program.sharedVariables());
    Stream.concat(program.routines().stream().filter(Routine::entry), program.lambdas().stream())
        .forEach(routine -> variables.addAll(routine.parameters()));
    int known;
    do {
      known = variables.size() + results.size();
      for (Routine routine : program.routines()) {
        routine.body().forEachStatementAnywhere(statement -> visit(statement, routine));
        routine.body().forEachExpression(this::visit);
      }
    } while (known != variables.size() + results.size());
  }

  public boolean mayBeNull(Variable variable) {
    return variables.contains(variable);
  }

  public boolean mayReturnNull(Signature function) {
    return results.contains(function.id());
  }

  /** Only meaningful for the types that have a primitive form. */
  public boolean mayBeNull(Expression value) {
    if (value instanceof Expression.Constant constant) {
      return constant.value() == null;
    } else if (value instanceof Expression.Read read) {
      return mayBeNull(read.variable());
    } else if (value instanceof Expression.Conditional choice) {
      return mayBeNull(choice.then()) || mayBeNull(choice.otherwise());
    } else if (value instanceof Expression.Coalesce) {
      return value.operands().stream().allMatch(this::mayBeNull);
    } else if (value instanceof Expression.Fallback
        || value instanceof Expression.BlockExpression
        || value.is(Operator.CONVERT)) {
      return value.operands().stream().anyMatch(this::mayBeNull);
    } else if (value instanceof Expression.Operation) {
      return value.is(Operator.ITEM) || value.is(Operator.CAST);
    } else if (value instanceof Expression.Assign assign) {
      return mayBeNull(assign.value());
    } else if (value instanceof Expression.LibraryCall call) {
      return call.function().result().javaType().contains(".");
    } else if (value instanceof Expression.Call call) {
      return call.inHost() || mayReturnNull(call.function());
    }
    return !(value instanceof Expression.Zero || value instanceof Expression.TypeTest);
  }

  private void visit(Statement statement, Routine routine) {
    if (statement instanceof Statement.Declare declare) {
      store(declare.variable(), declare.value());
    } else if (statement instanceof Statement.ForEach loop) {
      variables.add(loop.variable());
    } else if (statement instanceof Statement.Return
        && statement.expressions().stream().anyMatch(this::mayBeNull)) {
      results.add(routine.id());
    }
  }

  private void visit(Expression expression) {
    if (expression instanceof Expression.Assign assign
        && assign.target() instanceof Expression.Read read) {
      store(read.variable(), assign.value());
    } else if (expression instanceof Expression.Call call && !call.inHost()) {
      List<Variable> parameters = program.routine(call.function()).parameters();
      for (int i = 0; i < parameters.size(); i++) {
        store(parameters.get(i), call.operands().get(i));
      }
    }
  }

  private void store(Variable variable, Expression value) {
    if (mayBeNull(value)) {
      variables.add(variable);
    }
  }
}
