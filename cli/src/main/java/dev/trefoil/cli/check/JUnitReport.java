package dev.trefoil.cli.check;

import dev.trefoil.cli.Markup;
import dev.trefoil.cli.TerminalText;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The XML in which build servers take the results of tests: a suite for each file. */
final class JUnitReport {
  private JUnitReport() {}

  static String of(List<TestResult> results) {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<testsuites").append(totals(results)).append(">\n");
    results.stream()
        .collect(Collectors.groupingBy(TestResult::file, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (file, suite) -> {
              xml.append("  <testsuite")
                  .append(attribute("name", file))
                  .append(totals(suite))
                  .append(">\n");
              suite.forEach(result -> xml.append(testCase(result)));
              xml.append("  </testsuite>\n");
            });
    return xml.append("</testsuites>\n").toString();
  }

  private static String totals(List<TestResult> results) {
    return attribute("tests", results.size())
        + attribute(
            "failures", results.stream().filter(result -> result.failure().isPresent()).count())
        + attribute("errors", 0)
        + time(results.stream().map(TestResult::time).reduce(Duration.ZERO, Duration::plus));
  }

  private static String testCase(TestResult result) {
    String start =
        "    <testcase"
            + attribute("name", result.name())
            + attribute("classname", result.file())
            + attribute("file", result.file())
            + attribute("line", result.line())
            + time(result.time());
    return result
        .failure()
        .map(
            failure ->
                start
                    + ">\n      <failure"
                    + attribute("message", failure.lines().findFirst().orElse(""))
                    + ">"
                    + Markup.text(failure)
                    + "</failure>\n    </testcase>\n")
        .orElse(start + "/>\n");
  }

  private static String time(Duration time) {
    return attribute("time", BigDecimal.valueOf(time.toMillis(), 3));
  }

  private static String attribute(String name, Object value) {
    return " " + name + "=\"" + Markup.text(TerminalText.line(value.toString())) + "\"";
  }
}
