package dev.trefoil.lang.check;

import dev.trefoil.lang.syntax.Stmt;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** CTL's rules on which statements return, and which can never run. */
final class Reachability {
  private Reachability() {}

  /** A loop never counts as returning. A statement with an error does, to avoid a second error. */
  static boolean alwaysReturns(Stmt statement) {
    if (statement instanceof Stmt.Block block) {
      return block.statements().stream().anyMatch(Reachability::alwaysReturns);
    }
    if (statement instanceof Stmt.If choice) {
      return choice.otherwise() != null
          && inside(choice).stream().allMatch(Reachability::alwaysReturns);
    }
    if (statement instanceof Stmt.Try attempt) {
      return alwaysReturns(attempt.body()) && alwaysReturns(attempt.handler());
    }
    if (statement instanceof Stmt.Switch selection) {
      List<Stmt.Case> cases = selection.cases();
      return cases.stream().anyMatch(section -> section.label() == null)
          && cases.stream().noneMatch(section -> breaksBeforeReturning(section.statements()))
          && cases.get(cases.size() - 1).statements().stream()
              .anyMatch(Reachability::alwaysReturns);
    }
    return statement instanceof Stmt.Return || statement instanceof Stmt.Broken;
  }

  private static boolean breaksBeforeReturning(List<Stmt> statements) {
    for (Stmt statement : statements) {
      if (breaks(statement)) {
        return true;
      }
      if (alwaysReturns(statement)) {
        return false;
      }
    }
    return false;
  }

  private static boolean breaks(Stmt statement) {
    boolean ownsBreaks =
        statement instanceof Stmt.Loop
            || statement instanceof Stmt.ForEach
            || statement instanceof Stmt.Switch;
    return statement instanceof Stmt.Break
        || (!ownsBreaks && inside(statement).stream().anyMatch(Reachability::breaks));
  }

  /**
   * The statement that directly follows a {@code return}. A habitual break or semicolon is
   * harmless.
   */
  static Optional<Stmt> unreachable(List<Stmt> statements) {
    return statements.stream()
        .dropWhile(statement -> !(statement instanceof Stmt.Return))
        .skip(1)
        .filter(statement -> !(statement instanceof Stmt.Break || statement instanceof Stmt.Broken))
        .filter(
            statement -> !(statement instanceof Stmt.Block block && block.statements().isEmpty()))
        .findFirst();
  }

  static boolean yields(Stmt statement) {
    return statement instanceof Stmt.Yield
        || inside(statement).stream().anyMatch(Reachability::yields);
  }

  private static List<Stmt> inside(Stmt statement) {
    if (statement instanceof Stmt.Block block) {
      return block.statements();
    }
    if (statement instanceof Stmt.If choice) {
      return Stream.concat(
              choice.branches().stream().map(Stmt.Branch::body),
              Stream.ofNullable(choice.otherwise()))
          .toList();
    }
    if (statement instanceof Stmt.Switch selection) {
      return selection.cases().stream().flatMap(section -> section.statements().stream()).toList();
    }
    if (statement instanceof Stmt.Try attempt) {
      return List.of(attempt.body(), attempt.handler());
    }
    if (statement instanceof Stmt.Loop loop) {
      return List.of(loop.body());
    }
    return statement instanceof Stmt.ForEach loop ? List.of(loop.body()) : List.of();
  }
}
