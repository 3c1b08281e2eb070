package dev.trefoil.lang.tree;

import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.runtime.ExpressionEvaluator;
import dev.trefoil.lang.runtime.FieldMapping;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A typed expression. */
public sealed interface Expression {
  Type type();

  Span span();

  /** The expressions directly inside this one, in the order in which they are evaluated. */
  default List<Expression> operands() {
    return List.of();
  }

  /** Whether this is the given strict operation. */
  default boolean is(Operator operator) {
    return this instanceof Operation operation && operation.operator() == operator;
  }

  /** An immutable value, or null. */
  record Constant(@Nullable Object value, Type type, Span span) implements Expression {}

  /** What a variable of the type holds before it is assigned. */
  record Zero(Type type, Span span) implements Expression {}

  record Read(Variable variable, Span span) implements Expression {
    @Override
    public Type type() {
      return variable.type();
    }
  }

  record FieldOf(Expression record, int position, Span span) implements Expression {
    public Field field() {
      return ((RecordType) record.type()).field(position);
    }

    @Override
    public Type type() {
      return field().type();
    }

    @Override
    public List<Expression> operands() {
      return List.of(record);
    }
  }

  record Operation(Operator operator, List<Expression> operands, Type type, Span span)
      implements Expression {}

  record TypeTest(Expression value, Type tested, Span span) implements Expression {
    @Override
    public Type type() {
      return Primitive.BOOLEAN;
    }

    @Override
    public List<Expression> operands() {
      return List.of(value);
    }
  }

  /** Evaluates one of two branches. {@code &&} and {@code ||} are forms of it. */
  record Conditional(
      Expression condition, Expression then, Expression otherwise, Type type, Span span)
      implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(condition, then, otherwise);
    }
  }

  /** The first of two operands, unless it is null. */
  record Coalesce(List<Expression> operands, Type type, Span span) implements Expression {}

  /** The first of the operands that does not fail. */
  record Fallback(List<Expression> operands, Type type, Span span) implements Expression {}

  /**
   * Stores into a variable, a field or an item. The target's own operands are evaluated once.
   *
   * @param value unless the mode is plain, it holds one {@link OldValue}
   */
  record Assign(Expression target, Expression value, Mode mode, Span span) implements Expression {
    /** Whether the target is read first, and which of its values is the result. */
    public enum Mode {
      PLAIN,
      UPDATE,
      UPDATE_GIVING_OLD
    }

    @Override
    public Type type() {
      return target.type();
    }

    @Override
    public List<Expression> operands() {
      return List.of(target, value);
    }
  }

  /** What the target of the enclosing {@link Assign} held. */
  record OldValue(Type type, Span span) implements Expression {}

  /** {@code target.* = source.*}; a null source resets the target. */
  record CopyFields(Expression target, Expression source, FieldMapping mapping, Span span)
      implements Expression {
    @Override
    public Type type() {
      return target.type();
    }

    @Override
    public List<Expression> operands() {
      return List.of(target, source);
    }
  }

  record LibraryCall(Builtin function, List<Expression> operands, Type type, Span span)
      implements Expression {}

  /**
   * A call of a function that is written in CTL.
   *
   * @param inHost whether it belongs to the program that called {@code evalExpression}
   */
  record Call(Signature function, boolean inHost, List<Expression> operands, Span span)
      implements Expression {
    @Override
    public Type type() {
      return function.result();
    }
  }

  /** A function value, made of a routine and the variables that it captures. */
  record Lambda(Signature function, Span span) implements Expression {
    @Override
    public FunctionType type() {
      return new FunctionType(function.result(), function.parameters());
    }
  }

  /** A call of the function value that the first operand gives. */
  record Invoke(List<Expression> operands, Type type, Span span) implements Expression {}

  /** Runs statements, which jump nowhere outside themselves, and then gives a value. */
  record BlockExpression(Statement before, Expression result, Span span) implements Expression {
    @Override
    public Type type() {
      return result.type();
    }

    @Override
    public List<Expression> operands() {
      return List.of(result);
    }
  }

  /** {@code evalExpression}. Its operands are the text, then the variables in scope. */
  record Evaluation(ExpressionEvaluator evaluator, List<Expression> operands, Span span)
      implements Expression {
    @Override
    public Type type() {
      return Primitive.VARIANT;
    }
  }

  /** Stands for an expression with a mistake that has been reported. */
  record Invalid(Span span) implements Expression {
    @Override
    public Type type() {
      return Pseudo.ERROR;
    }
  }
}
