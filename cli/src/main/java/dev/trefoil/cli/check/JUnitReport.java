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

  static String of(List<TestResult> verdicts) {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<testsuites").append(totals(verdicts)).append(">\n");
    verdicts.stream()
        .collect(Collectors.groupingBy(TestResult::file, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (file, suite) -> {
              xml.append("  <testsuite")
                  .append(attribute("name", file))
                  .append(totals(suite))
                  .append(">\n");
              suite.forEach(verdict -> xml.append(testCase(verdict)));
              xml.append("  </testsuite>\n");
            });
    return xml.append("</testsuites>\n").toString();
  }

  private static String totals(List<TestResult> verdicts) {
    return attribute("tests", verdicts.size())
        + attribute(
            "failures", verdicts.stream().filter(verdict -> verdict.failure().isPresent()).count())
        + attribute("errors", 0)
        + time(verdicts.stream().map(TestResult::time).reduce(Duration.ZERO, Duration::plus));
  }

  private static String testCase(TestResult verdict) {
    String start =
        "    <testcase"
            + attribute("name", verdict.name())
            + attribute("classname", verdict.file())
            + attribute("file", verdict.file())
            + attribute("line", verdict.line())
            + time(verdict.time());
    return verdict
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
