package dev.trefoil.lang.codegen;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Makes a generator's code resumable. Its variables are fields, so going on after a yield only
 * needs a way back to it: while {@code resumeAt} is set, all code is skipped but the statements
 * that lead to that yield.
 */
final class GeneratorStateMachine {
  private static final String RUNNING = "resumeAt == 0";

  private GeneratorStateMachine() {}

  static List<JavaStatement> resumable(List<JavaStatement> code) {
    if (yieldsIn(code).isEmpty()) {
      return code;
    }
    List<JavaStatement> guarded = new ArrayList<>();
    List<JavaStatement> plain = new ArrayList<>();
    for (JavaStatement statement : code) {
      List<Integer> yields = yieldsIn(List.of(statement));
      if (yields.isEmpty()) {
        plain.add(statement);
        continue;
      }
      if (!plain.isEmpty()) {
        guarded.add(new JavaStatement.If(RUNNING, plain, List.of()));
        plain = new ArrayList<>();
      }
      guarded.add(
          new JavaStatement.If(RUNNING + " || " + resumesAmong(yields), reentrant(statement)));
    }
    // The code after the last yield is only reached while running.
    guarded.addAll(plain);
    return guarded;
  }

  private static JavaStatement reentrant(JavaStatement code) {
    if (code instanceof JavaStatement.Yield yield) {
      List<JavaStatement> suspend =
          List.of(
              new JavaStatement.Line("resumeAt = " + yield.number()),
              new JavaStatement.Return("true"));
      return new JavaStatement.If(
          RUNNING, suspend, List.of(new JavaStatement.Line("resumeAt = 0")));
    }
    if (code instanceof JavaStatement.If choice) {
      List<Integer> yields = yieldsIn(choice.then());
      String running = RUNNING + " && (" + choice.condition() + ")";
      String condition = yields.isEmpty() ? running : running + " || " + resumesAmong(yields);
      return new JavaStatement.If(condition, choice.then(), choice.otherwise())
          .map(GeneratorStateMachine::resumable);
    }
    return code.map(GeneratorStateMachine::resumable);
  }

  private static String resumesAmong(List<Integer> yields) {
    return "resumeAt >= " + Collections.min(yields) + " && resumeAt <= " + Collections.max(yields);
  }

  private static List<Integer> yieldsIn(List<JavaStatement> code) {
    List<Integer> numbers = new ArrayList<>();
    for (JavaStatement statement : code) {
      if (statement instanceof JavaStatement.Yield yield) {
        numbers.add(yield.number());
      }
      statement.bodies().forEach(body -> numbers.addAll(yieldsIn(body)));
    }
    return numbers;
  }
}
