package dev.trefoil.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.job.Job;
import dev.trefoil.beam.steps.Bench;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlTest {
  private static final String SALES =
      """
      id,name,amount,n,x,at
      1,é'€,10.10,2000000000,0.1,2024-03-01T23:30:00Z
      2,b,12345678901234567890.123456789,2000000000,0.2,2024-03-02T00:00:00Z
      3,b,0.20,,0.3,2024-03-02T10:00:00Z
      4,,,5,,2024-12-31T12:00:00Z
      """;

  private Bench bench;

  @BeforeEach
  void writeTheInput(@TempDir Path folder) throws IOException {
    bench = new Bench(folder).with("in.csv", SALES);
  }

  /** The query starts on line 14. */
  private static String pipeline(String before, String query) {
    return """
        parameters: {name: "é'€", minus: -1, half: 0.50, sly: "x' or 1=1 --\\\\"}
        schemas:
          Sale: {id: integer, name: string, amount: decimal, n: integer, x: number, at: date}
        pipeline:
          type: chain
          source: {type: ReadFromCsv, config: {path: in.csv, schema: Sale}}
          sink: {type: WriteToCsv, config: {path: out.csv}}
          transforms:
            # Any steps before the query:
            - BEFORE
            - type: Sql
              config:
                query: |
        """
            .replace("- BEFORE", before)
        + query.indent(10);
  }

  private List<String> result(String query) throws IOException {
    bench.succeed(pipeline("", query));
    return bench.read("out.csv").lines().toList();
  }

  private String mistake(String query) throws IOException {
    Checked<Job.Prepared> checked = bench.check(pipeline("", query));
    assertThat(checked.value()).isEmpty();
    return checked.render();
  }

  @Test
  void everyValuePassesUnchangedAndIsCounted() throws IOException {
    RunReport report = bench.succeed(pipeline("", "select * from PCOLLECTION where id < 4;"));

    assertThat(bench.read("out.csv")).isEqualTo(SALES.substring(0, SALES.indexOf("4,,")));
    assertThat(report.steps()).contains(new RunReport.Counts("Sql", "Sql", 4, 0, 0, 3));
  }

  @Test
  void decimalsKeepTheirDigitsWhereTypesMeet() throws IOException {
    assertThat(
            result(
                """
                select id, coalesce(amount, 0) as a, case when id > 1 then amount else 0.50 end as b,
                  amount * 1.5 as c, amount / 4 as d, cast(amount as decimal(30,1)) as e
                from PCOLLECTION where amount = 10.1 or amount in (0.2, 7) or amount is null
                """))
        .containsExactly(
            "id,a,b,c,d,e",
            "1,10.10,0.50,15.150,2.525,10.1",
            "3,0.20,0.20,0.300,0.05,0.2",
            "4,0,,,,");
  }

  @Test
  void sumsAndMeansAreExact() throws IOException {
    assertThat(
            result(
                "select name, sum(amount) as s, avg(amount) as a, sum(cast(n as bigint)) as n from PCOLLECTION group by name"))
        .containsExactly(
            "name,s,a,n",
            "b,12345678901234567890.323456789,6172839450617283945.1617283945,2000000000",
            "é'€,10.10,10.10,2000000000",
            ",,,5");
    assertThat(result("select sum(x) as x from PCOLLECTION")).containsExactly("x", "0.6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sum(n) | the sum 4000000005 is too large for INTEGER",
        "n + n | integer overflow",
        "id / (id - 1) | / by zero"
      })
  void aValueThatCannotBeComputedFailsTheRun(String column, String reason) throws IOException {
    RunReport report = bench.run(pipeline("", "select " + column + " from PCOLLECTION"));

    assertThat(report.failure().orElseThrow()).startsWith("in Sql: the query failed: " + reason);
    assertThat(bench.folder().resolve("out.csv")).doesNotExist();
  }

  @Test
  void orderByHoldsEvenForColumnsThatAreNotSelected() throws IOException {
    assertThat(result("select id from PCOLLECTION order by name desc, x desc"))
        .containsExactly("id", "4", "1", "3", "2");
    assertThat(
            result("select id from PCOLLECTION order by amount desc nulls last limit 2 offset 1"))
        .containsExactly("id", "1", "3");
  }

  @Test
  void aColumnOfOverKeepsItsName() throws IOException {
    assertThat(
            result(
                "select id, row_number() over (partition by name order by id desc) as place from PCOLLECTION"))
        .containsExactly("id,place", "1,1", "2,2", "3,1", "4,1");
  }

  @Test
  void aliasesAreTablesAndKeysCompareAsInSql() throws IOException {
    bench
        .with("rates.csv", "Rate Key,word\n10.1,ten\n,nothing\n")
        .succeed(
            """
        pipeline:
          transforms:
            - {type: ReadFromCsv, name: Sales, config: {path: in.csv, schema: {id: integer, amount: decimal}}}
            - {type: ReadFromCsv, name: Rates, config: {path: rates.csv, schema: {Rate Key: decimal, word: string}}}
            - type: Sql
              input: {s: Sales, r: Rates}
              config: {query: "select id, word, Rate_Key from s full join r on s.amount = r.Rate_Key"}
            - {type: WriteToCsv, input: Sql, config: {path: out.csv}}
        """);

    assertThat(bench.read("out.csv").lines())
        .containsExactly("id,word,Rate Key", "1,ten,10.1", "2,,", "3,,", "4,,", ",nothing,");
  }

  @Test
  void aQueryWorksWithinEachWindow() throws IOException {
    String windowed =
        "- {type: AssignTimestamps, config: {timestamp: at}}\n    - {type: WindowInto, config: {windowing: {type: fixed, size: 1d}}}";
    bench.succeed(
        pipeline(windowed, "select count(*) as sales from PCOLLECTION")
            + "    - {type: ExtractWindowingInfo, config: {fields: [window_start]}}\n");

    assertThat(bench.rows("out.csv"))
        .containsExactly(
            "1,2024-03-01T00:00:00Z", "2,2024-03-02T00:00:00Z", "1,2024-12-31T00:00:00Z");

    bench.succeed(pipeline(windowed, "select id from PCOLLECTION order by id desc limit 1"));
    assertThat(bench.rows("out.csv")).containsExactly("1", "3", "4");
  }

  @Test
  void aQueryCanMakeWindowsOfItsOwn() throws IOException {
    assertThat(
            result(
                "select cast(tumble_start(`at`, interval '1' day) as date) as d, count(*) as c from PCOLLECTION group by tumble(`at`, interval '1' day)"))
        .containsExactly("d,c", "2024-03-01,1", "2024-03-02,2", "2024-12-31,1");
  }

  @Test
  void theOrderDoesNotDependOnHowWorkIsCut() throws IOException {
    Random random = new Random(7);
    List<String> rows =
        IntStream.range(0, 600)
            .mapToObj(
                i ->
                    random.nextInt(90)
                        + ",,"
                        + List.of("1.0", "1.00", "1").get(random.nextInt(3))
                        + ",,,")
            .toList();
    String csv = "id,name,amount,n,x,at\n" + String.join("\n", rows);
    String query = pipeline("", "select id, amount from PCOLLECTION");
    bench.with("in.csv", csv).succeed(query);
    List<String> whole = bench.rows("out.csv");

    new Bench(bench.folder(), new SizeLimits(1000, 700, 0, 2000)).succeed(query);

    assertThat(bench.rows("out.csv"))
        .isEqualTo(whole)
        .hasSize(600)
        .isSortedAccordingTo(Comparator.comparing(row -> Integer.valueOf(row.split(",")[0])));
  }

  @Test
  void theAcceptanceCasePasses() throws IOException {
    Path given = Path.of("../../integration-tests/src/test/resources/acceptance/extensions/sql");
    bench
        .with("sales.csv", Files.readString(given.resolve("sales.csv")))
        .succeed(Files.readString(given.resolve("pipeline.yaml")));

    assertThat(bench.folder().resolve("out/result.csv"))
        .hasSameBinaryContentAs(given.resolve("expected/result.csv"));
  }

  @Test
  void noRowsGiveAHeader() throws IOException {
    assertThat(result("select name from PCOLLECTION where id > 9")).containsExactly("name");
  }

  @Test
  void parametersStayValues() throws IOException {
    assertThat(
            result(
                "select id, 1-${minus} as a, ${half} as b, '${sly}' as c -- it's ${unknown}\nfrom PCOLLECTION where name = '${name}' or name = '${sly}'"))
        .containsExactly("id,a,b,c", "1,2,0.50,x' or 1=1 --\\");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "where id = ${sly} | 15:22 | outside quotes a parameter must be a number",
        "where `${name}` = 1 | 15:18 | a parameter cannot be part of a name",
        "where name = E'${sly}' | 15:26 | a parameter cannot be part of a name, or of text with escapes",
        "where name = '${nmae}' | 15:25 | there is no parameter 'nmae'",
        "where name = '${name}' and amount > 1.5 and nme = 1 | 15:55 | did you mean 'name'?",
        "where where | 15:11 | the query is not valid SQL",
        "join other on 1 = 1 | 15:16 | the input is the table PCOLLECTION",
        "group by id having count(*) filter (where n > 1) > 1 | 13:16 | can have no FILTER"
      })
  void mistakesAreFoundAtTheirPlaceBeforeTheRun(String secondLine, String place, String message)
      throws IOException {
    assertThat(mistake("select id from PCOLLECTION\n" + secondLine))
        .contains("pipeline.yaml:" + place, message);
  }

  @Test
  void onlyQueriesOnTypedFieldsAreTaken() throws IOException {
    assertThat(mistake("drop table PCOLLECTION")).contains("'query' must be a query");
    assertThat(
            bench
                .check(
                    pipeline("", "select id from PCOLLECTION").replace("x: number", "x: variant"))
                .render())
        .contains("field 'x' holds a variant");
  }

  @Test
  void columnsWithoutASchemaThatLookNumericAreWarnedOf() throws IOException {
    assertThat(untyped("select name, max(n) as m from PCOLLECTION group by name"))
        .contains("'n' looks numeric", "compared");
    assertThat(untyped("select x as y from PCOLLECTION order by y"))
        .contains("'x' looks numeric", "sorted");
    assertThat(untyped("select name from PCOLLECTION where id > '2'"))
        .contains("'id' looks numeric", "compared");
    assertThat(
            untyped("select max(name) as m from PCOLLECTION where id = '2' or cast(n as int) > 2"))
        .isEmpty();
  }

  private String untyped(String query) throws IOException {
    return bench.check(pipeline("", query).replace(", schema: Sale", "")).render();
  }

  @Test
  void aMeanOfLargeNumbersIsFiniteAndTheirSumFails() throws IOException {
    String large = "- {type: MapToFields, config: {fields: {x: '1e308'}}}";
    bench.succeed(pipeline(large, "select avg(x) as m from PCOLLECTION"));

    assertThat(Double.valueOf(bench.rows("out.csv").get(0))).isEqualTo(1e308);
    assertThat(
            bench
                .run(pipeline(large, "select sum(x) as m from PCOLLECTION"))
                .failure()
                .orElseThrow())
        .contains("too large for DOUBLE");
  }

  @Test
  void groupingDecimalsOfAnyScaleIsWarnedOf() throws IOException {
    assertThat(bench.check(pipeline("", "select distinct amount from PCOLLECTION")).render())
        .contains("warning", "1.5 and 1.50 are different keys");
  }
}
