package dev.trefoil.lang.codegen;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Moves runs of statements into methods of their own. The JVM refuses a method of more than 64 KB,
 * and never compiles one of more than 8 KB. A part's result says where its caller must jump.
 */
final class MethodSplitter {
  private static final int MAX_METHOD_SIZE = 7000;
  private static final int MAX_LIST_SIZE = MAX_METHOD_SIZE / 3;
  private static final int BYTES_PER_WORD = 4;
  private static final int RETURNED = -1;

  /** The bodies of the new methods, each called {@code part} and its position. */
  final List<List<JavaStatement>> parts = new ArrayList<>();

  static boolean isTooLarge(List<JavaStatement> code) {
    return size(code) > MAX_METHOD_SIZE;
  }

  List<JavaStatement> shrink(List<JavaStatement> code) {
    List<JavaStatement> current =
        code.stream().map(statement -> statement.map(this::shrink)).toList();
    int before = Integer.MAX_VALUE;
    for (int size = size(current); size > MAX_LIST_SIZE && size < before; size = size(current)) {
      before = size;
      current = outline(current);
    }
    return current;
  }

  private List<JavaStatement> outline(List<JavaStatement> code) {
    List<JavaStatement> calls = new ArrayList<>();
    int start = 0;
    while (start < code.size()) {
      int end = start + 1;
      int size = size(code.get(start));
      while (end < code.size() && size + size(code.get(end)) <= MAX_METHOD_SIZE) {
        size += size(code.get(end++));
      }
      addCall(code.subList(start, end), calls);
      start = end;
    }
    return calls;
  }

  private void addCall(List<JavaStatement> run, List<JavaStatement> calls) {
    Map<Integer, JavaStatement> jumps = new TreeMap<>();
    List<JavaStatement> body = redirect(run, new HashSet<>(), jumps);
    body.add(new JavaStatement.Exit("return 0"));
    calls.add(new JavaStatement.Line("jump = part" + parts.size() + "()"));
    jumps.forEach((result, jump) -> calls.add(new JavaStatement.If("jump == " + result, jump)));
    parts.add(DeadCodeEliminator.prune(body));
  }

  /** Turns each jump out of the run into a result, and notes what the caller must do for it. */
  private static List<JavaStatement> redirect(
      List<JavaStatement> run, Set<Integer> ownLabels, Map<Integer, JavaStatement> jumps) {
    List<JavaStatement> redirected = new ArrayList<>();
    for (JavaStatement code : run) {
      if (code instanceof JavaStatement.Break jump && !ownLabels.contains(jump.label())) {
        jumps.put(jump.label(), jump);
        redirected.add(new JavaStatement.Exit("return " + jump.label()));
      } else if (code instanceof JavaStatement.Return exit) {
        jumps.put(RETURNED, exit.value().isEmpty() ? exit : new JavaStatement.Return("result"));
        if (!exit.value().isEmpty()) {
          redirected.add(new JavaStatement.Line("result = " + exit.value()));
        }
        redirected.add(new JavaStatement.Exit("return " + RETURNED));
      } else {
        if (code instanceof JavaStatement.Block block) {
          ownLabels.add(block.label());
        }
        redirected.add(code.map(body -> redirect(body, ownLabels, jumps)));
      }
    }
    return redirected;
  }

  private static int size(List<JavaStatement> code) {
    int size = 0;
    for (JavaStatement statement : code) {
      size += size(statement);
    }
    return size;
  }

  /** An estimate of the bytecode that errs on the high side. */
  private static int size(JavaStatement code) {
    String text = CodePrinter.head(code);
    int words = 1;
    for (int i = 1; i < text.length(); i++) {
      words +=
          Character.isJavaIdentifierPart(text.charAt(i))
                  && !Character.isJavaIdentifierPart(text.charAt(i - 1))
              ? 1
              : 0;
    }
    int size = words * BYTES_PER_WORD;
    for (List<JavaStatement> body : code.bodies()) {
      size += size(body);
    }
    return size;
  }
}
