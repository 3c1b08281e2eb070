package dev.trefoil.lang.codegen;

import java.util.List;

/** Builds indented Java text. */
final class CodePrinter {
  private static final int MAX_INDENT = 40;

  private final StringBuilder text = new StringBuilder();
  private int depth;

  /** A simple statement, or the first line of a compound one, without its punctuation. */
  static String head(JavaStatement code) {
    if (code instanceof JavaStatement.Line line) {
      return line.text();
    } else if (code instanceof JavaStatement.Exit exit) {
      return exit.text();
    } else if (code instanceof JavaStatement.Return exit) {
      return ("return " + exit.value()).strip();
    } else if (code instanceof JavaStatement.Break jump) {
      return "break block" + jump.label();
    } else if (code instanceof JavaStatement.If choice) {
      return "if (" + choice.condition() + ")";
    } else if (code instanceof JavaStatement.Block block) {
      return "block" + block.label() + ":";
    } else if (code instanceof JavaStatement.Yield) {
      throw new IllegalStateException("a yield was not made resumable");
    }
    return code instanceof JavaStatement.Loop ? "while (true)" : "try";
  }

  void statement(String statement) {
    line(statement + ";");
  }

  void block(String head, Runnable body) {
    line(head + " {");
    depth++;
    body.run();
    depth--;
    line("}");
  }

  void code(List<JavaStatement> statements) {
    for (JavaStatement code : statements) {
      if (code.bodies().isEmpty()) {
        statement(head(code));
        continue;
      }
      block(head(code), () -> code(code.bodies().get(0)));
      if (code instanceof JavaStatement.If choice && !choice.otherwise().isEmpty()) {
        block("else", () -> code(choice.otherwise()));
      } else if (code instanceof JavaStatement.Try attempt) {
        block("catch (Throwable thrown)", () -> code(List.of(attempt.handler())));
      }
    }
  }

  private void line(String line) {
    text.append("  ".repeat(Math.min(depth, MAX_INDENT))).append(line).append('\n');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
