package dev.trefoil.lang.codegen;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Drops the statements that Java would call unreachable. */
final class DeadCodeEliminator {
  private final Set<Integer> targets = new HashSet<>();
  private boolean reachable = true;

  private DeadCodeEliminator() {}

  static List<JavaStatement> prune(List<JavaStatement> code) {
    return new DeadCodeEliminator().list(code);
  }

  private List<JavaStatement> list(List<JavaStatement> code) {
    List<JavaStatement> kept = new ArrayList<>();
    reachable = true;
    for (Iterator<JavaStatement> rest = code.iterator(); reachable && rest.hasNext(); ) {
      add(rest.next(), kept);
    }
    return kept;
  }

  private void add(JavaStatement code, List<JavaStatement> kept) {
    if (code instanceof JavaStatement.If choice) {
      List<JavaStatement> then = list(choice.then());
      boolean thenEnds = reachable;
      kept.add(new JavaStatement.If(choice.condition(), then, list(choice.otherwise())));
      reachable |= thenEnds;
    } else if (code instanceof JavaStatement.Block block) {
      List<JavaStatement> body = list(block.body());
      boolean left = targets.contains(block.label());
      kept.addAll(left ? List.of(new JavaStatement.Block(block.label(), body)) : body);
      reachable |= left;
    } else {
      kept.add(code.map(this::list));
      if (code instanceof JavaStatement.Break jump) {
        targets.add(jump.label());
      }
      reachable =
          code instanceof JavaStatement.Try attempt
              ? reachable || attempt.handler() instanceof JavaStatement.Line
              : code instanceof JavaStatement.Line || code instanceof JavaStatement.Yield;
    }
  }
}
