package dev.trefoil.cli.run;

import dev.trefoil.beam.graph.LossWarning;
import dev.trefoil.beam.run.Report;
import dev.trefoil.cli.Screen;
import dev.trefoil.cli.Table;
import dev.trefoil.cli.Visible;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a run ends with: a table for people, and JSON for programs. */
final class Summary {
  private static final List<String> COUNTS =
      List.of("in", "accepted", "skipped", "rejected", "out");

  private Summary() {}

  static String of(Report report, Screen screen) {
    Table table =
        new Table(Stream.concat(Stream.of("step"), COUNTS.stream()).toList(), column -> column > 0);
    for (Report.Counts counts : report.steps()) {
      table.add(
          Stream.concat(Stream.of(counts.step()), numbers(counts).stream()).toList(),
          counts.rejected() > 0 ? Screen.Style.YELLOW : Screen.Style.PLAIN);
    }
    return report.steps().isEmpty() ? "" : table.render(screen, "");
  }

  static String json(Report report, Duration elapsed) {
    StringJoiner steps = new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
    for (Report.Counts counts : report.steps()) {
      StringJoiner step = new StringJoiner(", ", "{", "}");
      step.add("\"step\": " + Visible.quoted(counts.step()))
          .add("\"type\": " + Visible.quoted(counts.type()));
      List<String> numbers = numbers(counts);
      for (int i = 0; i < COUNTS.size(); i++) {
        step.add(Visible.quoted(COUNTS.get(i)) + ": " + numbers.get(i));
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
            report.failure().map(Visible::quoted).orElse("null"),
            BigDecimal.valueOf(elapsed.toMillis(), 3),
            steps,
            warnings(report));
  }

  private static String warnings(Report report) {
    StringJoiner all = new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
    for (LossWarning warning : report.warnings()) {
      all.add(
          "{\"step\": %s, \"place\": %s, \"message\": %s, \"location\": %s, \"count\": %s}"
              .formatted(
                  Visible.quoted(warning.step()),
                  Visible.quoted(warning.place()),
                  Visible.quoted(warning.message()),
                  warning.location() == null ? "null" : Visible.quoted(warning.location()),
                  warning.count()));
    }
    return all.toString();
  }

  private static List<String> numbers(Report.Counts counts) {
    return LongStream.of(
            counts.in(), counts.accepted(), counts.skipped(), counts.rejected(), counts.out())
        .mapToObj(Long::toString)
        .toList();
  }
}
