package dev.trefoil.beam.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.job.Job;
import dev.trefoil.lang.source.Checked;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a pipeline says of its fields' formats before it runs. */
class FieldFormatStepsTest {
  private static final String BERLIN = "options: {time_zone: Europe/Berlin}\n";

  @TempDir Path folder;

  private Bench bench(String cells) throws IOException {
    return new Bench(folder).with("in.csv", "due\n" + cells + "\n");
  }

  private static String from(String source) {
    return "pipeline:\n  type: chain\n  transforms:\n    - "
        + source
        + "\n    - {type: WriteToCsv, config: {path: out.csv}}\n";
  }

  private static String copying(String field) {
    return from("{type: ReadFromCsv, config: {path: in.csv, schema: {due: " + field + "}}}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: ReadFromCsv, config: {path: in.csv, schema: Task}}",
        "{type: ReadFromJson, config: {path: in.json, schema: {tasks: 'list[Task]'}}}",
        "{type: ReadFromQueue, config: {queue: tasks, schema: Task}}"
      })
  void readingWithAFormatThatCannotBeMeantIsRefused(String source) throws IOException {
    Checked<Job.Prepared> checked =
        bench("2024-03-15")
            .check("schemas:\n  Task: {due: {type: date, format: YYYY-MM-dd}}\n" + from(source));
    assertThat(checked.value()).isEmpty();
    assertThat(checked.render())
        .contains("pipeline.yaml:2:", "'due'", "week year", "did you mean \"yyyy-MM-dd\"?")
        .doesNotContain("written wrongly");
  }

  @Test
  void soIsReadingWithItInCtl() throws IOException {
    Checked<Job.Prepared> checked =
        new Bench(folder)
            .check(
                "schemas:\n  Task: {due: {type: date, format: yyyy-mm-dd}}\n"
                    + Bench.chain(
                        "[1]",
                        "- {type: MapToFields, config: {fields: {n: 'length(records(file(\"in.csv\"), Task).toList())'}}}"));
    assertThat(checked.value()).isEmpty();
    assertThat(checked.render()).contains("'due' cannot be read", "\"yyyy-MM-dd\"");
  }

  @Test
  void writingWithItGetsAWarning() throws IOException {
    String yaml =
        Bench.chain(
            "[1]",
            """
            - type: Map
              config:
                output: {due: {type: date, format: "hh:mm"}}
                code: 'function integer transform() { $out.0.due = 2024-03-01 15:00:00; return ALL; }'
            """);
    Bench bench = new Bench(folder);
    assertThat(bench.check(yaml).render()).startsWith("warning: ").contains("'due'", "\"HH:mm\"");
    bench.succeed(yaml);
    assertThat(bench.rows("out.csv")).containsExactly("03:00");
  }

  @Test
  void twoDigitYearsWarnUntilTheyHaveAStart() throws IOException {
    Bench bench = bench("15.04.38");
    assertThat(bench.check(copying("{type: date, format: dd.MM.yy}")).render())
        .contains("warning: ", "two_digit_year_start");
    String fixed =
        from(
            "{type: ReadFromCsv, config: {path: in.csv, locale: de_DE, schema: {due: {type: date,"
                + " format: dd.MM.yy, two_digit_year_start: 1930}}}}\n"
                + "    - {type: MapToFields, config: {fields: {year: getYear(due)}}}");
    assertThat(bench.check(fixed).diagnostics()).isEmpty();
    bench.succeed(fixed);
    assertThat(bench.rows("out.csv")).containsExactly("1938");
    assertThat(bench.check(copying("{type: date, two_digit_year_start: 1930}")).render())
        .contains("error: two_digit_year_start is for a date with yy");
  }

  @ParameterizedTest
  @CsvSource({"2024-03-01", "20240301", "2024-03", "2024-061", "2024-W09-5"})
  void aDayWithNoFormatIsToldTheOneThatKeepsIt(String day) throws IOException {
    Bench bench = bench(day);
    Checked<Job.Prepared> checked = bench.check(BERLIN + copying("date"));
    assertThat(checked.render()).startsWith("warning: ").contains("'due'", "2024-02-29T23:00:00Z");
    String format =
        checked.render().replaceFirst("(?s).*give the field (format: \"[^\"]+\").*", "$1");
    String kept = BERLIN + copying("{type: date, " + format + "}");
    assertThat(bench.check(kept).diagnostics()).isEmpty();
    bench.succeed(kept);
    assertThat(bench.rows("out.csv")).containsExactly(day);
  }

  @Test
  void daysAreFoundInNestedAndInlineRecords() throws IOException {
    Bench bench = new Bench(folder).with("in.json", "{\"task\":{\"due\":[\"2024-03-01\"]}}");
    String nested = "{task: {type: {due: {type: 'list[date]', time_zone: Asia/Tokyo}}}}";
    assertThat(
            bench
                .check(
                    from("{type: ReadFromJson, config: {path: in.json, schema: " + nested + "}}"))
                .render())
        .contains("'due'", "2024-02-29T15:00:00Z");
    assertThat(
            bench
                .check(
                    BERLIN
                        + from(
                            "{type: Create, config: {elements: [{due: 2024-03-01}], schema: {due: date}}}"))
                .render())
        .contains("'due'", "format: \"yyyy-MM-dd\"");
  }

  @Test
  void timesAndDaysInUtcGetNoSuchWarning() throws IOException {
    assertThat(bench("2024-03-01").check(copying("date")).diagnostics()).isEmpty();
    assertThat(bench("2024-03-01\n2024-03-01 09:30").check(BERLIN + copying("date")).diagnostics())
        .isEmpty();
  }

  @Test
  void aQuotedZOutsideUtcGetsAWarning() throws IOException {
    String field = "{type: date, format: \"yyyy-MM-dd'T'HH:mm'Z'\"";
    Bench bench = bench("2024-03-01T09:30Z");
    assertThat(bench.check(BERLIN + copying(field + "}")).render()).contains("time_zone: UTC");
    assertThat(bench.check(BERLIN + copying(field + ", time_zone: UTC}")).diagnostics()).isEmpty();
  }

  @Test
  void aFieldHasItsOwnNullValues() throws IOException {
    Bench bench = new Bench(folder).with("in.csv", "land,note,n,m\nNA,NA,NULL,-1\n");
    bench.succeed(
        from(
            "{type: ReadFromCsv, config: {path: in.csv, locale: de_DE, null_values: NA, schema: {"
                + "land: {type: string, null_values: []}, note: string,"
                + " n: {type: long, null_values: NULL},"
                + " m: {type: long, null_values: [-1, 0], default: 0}}}}"));
    assertThat(bench.rows("out.csv")).containsExactly("NA,,,0");
  }
}
