package dev.trefoil.cli.run;

import dev.trefoil.cli.Screen;
import dev.trefoil.cli.TerminalText;
import dev.trefoil.cli.TextTable;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.LossWarning;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a run ends with: a table for people, and JSON for programs. */
final class RunSummary {
  private static final List<String> COUNTS =
      List.of("in", "accepted", "skipped", "rejected", "out");

  private RunSummary() {}

  static String of(RunReport report, Screen screen) {
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("step"), COUNTS.stream()).toList(), column -> column > 0);
    for (RunReport.Counts counts : report.steps()) {
      table.add(
          Stream.concat(Stream.of(counts.step()), numbers(counts).stream()).toList(),
          counts.rejected() > 0 ? Screen.Style.YELLOW : Screen.Style.PLAIN);
    }
    return report.steps().isEmpty() ? "" : table.render(screen, "");
  }

  static String json(RunReport report, Duration elapsed) {
    StringJoiner steps = new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
    for (RunReport.Counts counts : report.steps()) {
      StringJoiner step = new StringJoiner(", ", "{", "}");
      step.add("\"step\": " + TerminalText.quoted(counts.step()))
          .add("\"type\": " + TerminalText.quoted(counts.type()));
      List<String> numbers = numbers(counts);
      for (int i = 0; i < COUNTS.size(); i++) {
        step.add(TerminalText.quoted(COUNTS.get(i)) + ": " + numbers.get(i));
      }
      steps.add(step.toString());
    }
    return """
        {
          "succeeded": %s,
          "error": %s,
          "seconds": %s,
          "steps": %s,
          "warnings": %s
        }
        """
        .formatted(
            report.failure().isEmpty(),
            report.failure().map(TerminalText::quoted).orElse("null"),
            BigDecimal.valueOf(elapsed.toMillis(), 3),
            steps,
            warnings(report));
  }

  private static String warnings(RunReport report) {
    StringJoiner all = new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
    for (LossWarning warning : report.warnings()) {
      all.add(
          "{\"step\": %s, \"place\": %s, \"message\": %s, \"location\": %s, \"count\": %s}"
              .formatted(
                  TerminalText.quoted(warning.step()),
                  TerminalText.quoted(warning.place()),
                  TerminalText.quoted(warning.message()),
                  warning.location() == null ? "null" : TerminalText.quoted(warning.location()),
                  warning.count()));
    }
    return all.toString();
  }

  private static List<String> numbers(RunReport.Counts counts) {
    return LongStream.of(
            counts.in(), counts.accepted(), counts.skipped(), counts.rejected(), counts.out())
        .mapToObj(Long::toString)
        .toList();
  }
}
