package dev.trefoil.lang.codegen;

import java.util.List;
import java.util.function.UnaryOperator;

/** A Java statement, with just enough structure to be pruned, split up and resumed. */
sealed interface JavaStatement {
  /** The statement lists directly inside this one. */
  default List<List<JavaStatement>> bodies() {
    return List.of();
  }

  /** The same statement with each of its lists rewritten. */
  default JavaStatement map(UnaryOperator<List<JavaStatement>> rewrite) {
    return this;
  }

  /** A simple statement, without its semicolon. */
  record Line(String text) implements JavaStatement {}

  /** A {@code throw}, or a {@code return} that is already in its final method. */
  record Exit(String text) implements JavaStatement {}

  /** Leaves the routine; the value is empty in a void one. */
  record Return(String value) implements JavaStatement {}

  record Break(int label) implements JavaStatement {}

  /** Hands over the item that was just stored. Yields are numbered from 1, in source order. */
  record Yield(int number) implements JavaStatement {}

  /** Janino misjudges what is reachable after a constant condition, so none is ever constant. */
  record If(String condition, List<JavaStatement> then, List<JavaStatement> otherwise)
      implements JavaStatement {
    If(String condition, JavaStatement then) {
      this(condition, List.of(then), List.of());
    }

    @Override
    public List<List<JavaStatement>> bodies() {
      return List.of(then, otherwise);
    }

    @Override
    public JavaStatement map(UnaryOperator<List<JavaStatement>> rewrite) {
      return new If(condition, rewrite.apply(then), rewrite.apply(otherwise));
    }
  }

  /** Repeats until a break leaves a block around it. */
  record Loop(List<JavaStatement> body) implements JavaStatement {
    @Override
    public List<List<JavaStatement>> bodies() {
      return List.of(body);
    }

    @Override
    public JavaStatement map(UnaryOperator<List<JavaStatement>> rewrite) {
      return new Loop(rewrite.apply(body));
    }
  }

  record Block(int label, List<JavaStatement> body) implements JavaStatement {
    @Override
    public List<List<JavaStatement>> bodies() {
      return List.of(body);
    }

    @Override
    public JavaStatement map(UnaryOperator<List<JavaStatement>> rewrite) {
      return new Block(label, rewrite.apply(body));
    }
  }

  /** The handler is one simple statement, which knows what was caught as {@code thrown}. */
  record Try(List<JavaStatement> body, JavaStatement handler) implements JavaStatement {
    @Override
    public List<List<JavaStatement>> bodies() {
      return List.of(body);
    }

    @Override
    public JavaStatement map(UnaryOperator<List<JavaStatement>> rewrite) {
      return new Try(rewrite.apply(body), handler);
    }
  }
}
