package dev.trefoil.lang.tree;

import dev.trefoil.lang.runtime.SwitchTable;
import dev.trefoil.lang.types.Type;
import java.util.List;
import java.util.function.Consumer;

/** A typed statement. */
public sealed interface Statement {
  static Statement empty() {
    return new Block(List.of());
  }

  /** The expressions directly inside this statement. */
  default List<Expression> expressions() {
    return List.of();
  }

  /** The statements directly inside this one. */
  default List<Statement> statements() {
    return List.of();
  }

  /** Visits this statement and all inside it. */
  default void forEachStatement(Consumer<Statement> visitor) {
    visitor.accept(this);
    statements().forEach(inner -> inner.forEachStatement(visitor));
  }

  /** As {@link #forEachStatement}, and also those that stand inside expressions. */
  default void forEachStatementAnywhere(Consumer<Statement> visitor) {
    forEachStatement(visitor);
    forEachExpression(
        expression -> {
          if (expression instanceof Expression.BlockExpression sequence) {
            sequence.before().forEachStatement(visitor);
          }
        });
  }

  /** Visits every expression in this statement, at any depth. */
  default void forEachExpression(Consumer<Expression> visitor) {
    forEachStatement(statement -> statement.expressions().forEach(root -> visit(root, visitor)));
  }

  private static void visit(Expression expression, Consumer<Expression> visitor) {
    visitor.accept(expression);
    if (expression instanceof Expression.BlockExpression sequence) {
      sequence.before().forEachExpression(visitor);
    }
    expression.operands().forEach(operand -> visit(operand, visitor));
  }

  record Declare(Variable variable, Expression value) implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(value);
    }
  }

  record Evaluate(Expression expression) implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(expression);
    }
  }

  record Block(List<Statement> statements) implements Statement {}

  /** Runs the body of the first condition that holds. One more body stands for {@code else}. */
  record If(List<Expression> expressions, List<Statement> statements) implements Statement {}

  record Loop(Expression condition, Statement body, Statement advance, boolean testsFirst)
      implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(condition);
    }

    @Override
    public List<Statement> statements() {
      return List.of(body, advance);
    }
  }

  /** Visits the values of {@code items}, each of type {@code itemType}, without copying them. */
  record ForEach(Variable variable, Expression items, Type itemType, Statement body)
      implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(items);
    }

    @Override
    public List<Statement> statements() {
      return List.of(body);
    }
  }

  /** Runs the statements from the one that the table picks, until a break. */
  record Switch(Expression subject, SwitchTable table, List<Statement> statements)
      implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(subject);
    }
  }

  record Break() implements Statement {}

  record Continue() implements Statement {}

  /** Holds one expression, whose type widens to the function's, or none. */
  record Return(List<Expression> expressions) implements Statement {}

  record Yield(Expression item) implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(item);
    }
  }

  record Try(Statement body, Variable caught, Statement handler) implements Statement {
    @Override
    public List<Statement> statements() {
      return List.of(body, handler);
    }
  }
}
