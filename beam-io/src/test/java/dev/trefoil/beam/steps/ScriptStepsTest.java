package dev.trefoil.beam.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.pipeline.plan.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptStepsTest {
  private static final String NUMBERS = "[{k: a, n: 1}, {k: b, n: 2}, {k: a, n: 0}, {k: a, n: 4}]";

  @TempDir Path folder;

  private static String step(String type, String config, String code) {
    return "- type: "
        + type
        + "\n  name: S\n  config:\n"
        + config.indent(4)
        + "    code: |\n"
        + code.indent(6);
  }

  /** The good records, and then each bad one with its message. */
  private String guarded(String type, String config, String code) throws IOException {
    Bench bench = new Bench(folder);
    bench.succeed(
        Bench.chain(NUMBERS, step(type, config + "\nerror_handling: {output: bad}", code))
            + """
          extra_transforms:
            - {type: MapToFields, input: S.bad, config: {fields: {n: element.n, msg: msg}}}
            - {type: WriteToCsv, input: MapToFields, config: {path: bad.csv, header: false}}
        """);
    return bench.read("out.csv") + bench.read("bad.csv");
  }

  private String failure(String type, String config, String code) throws IOException {
    String failure =
        new Bench(folder)
            .run(Bench.chain(NUMBERS, step(type, config, code)))
            .failure()
            .orElseThrow();
    assertThat(folder.resolve("out.csv")).doesNotExist();
    return failure;
  }

  @Test
  void stopEndsTheRunWithTheScriptsMessage() throws IOException {
    assertThat(
            failure(
                "Map",
                "",
                "function integer transform() { return $in.0.n == 0 ? STOP : SKIP; }\nfunction string getMessage() { return 'zero met'; }"
                    .replace('\'', '"')))
        .isEqualTo("pipeline.yaml:3: in S: transform() stopped the run: zero met");
  }

  @Test
  void initMayRefuseToStart() throws IOException {
    assertThat(
            failure(
                "Map",
                "",
                "function boolean init() { return false; }\nfunction integer transform() { return ALL; }"))
        .isEqualTo("in S: init() returned false");
  }

  @Test
  void aFailureShowsTheCodeAndTheRecord() throws IOException {
    assertThat(
            failure(
                "Map", "", "function integer transform() { $out.0.n = 8 / $in.0.n; return ALL; }"))
        .contains("in S:", "by zero", "pipeline.yaml:10", "{k: \"a\", n: 0}", "error_handling");
  }

  @Test
  void aBadRecordIsShownAsItArrivedEvenIfTheCodeChangedIt() throws IOException {
    assertThat(
            guarded(
                "Map",
                "",
                "function integer transform() { $in.0.n += 10; if ($in.0.n == 12) raiseError(\"no\"); $out.0.* = $in.0.*; return OK; }"))
        .isEqualTo("k,n\na,11\na,10\na,14\n2,no\n");
  }

  @Test
  void constraintsOfTheOutputMakeBadRecords() throws IOException {
    assertThat(
            guarded(
                    "Map",
                    "output: {n: {type: integer, nullable: false, check: value < 4}}",
                    "function integer transform() { if ($in.0.n > 0) $out.0.n = $in.0.n; return $in.0.n == 2 ? 3 : OK; }")
                .lines())
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("n"),
            line -> assertThat(line).isEqualTo("1"),
            line -> assertThat(line).startsWith("2,").contains("returned 3", "only the output 0"),
            line -> assertThat(line).startsWith("0,").contains("cannot be null"),
            line -> assertThat(line).startsWith("4,").contains("value < 4"));
  }

  @Test
  void aRecordThatFailsHalfWayThroughNormalizeGivesNoOutput() throws IOException {
    assertThat(
            guarded(
                "Normalize",
                "output: {n: integer}",
                """
        function integer count() { return $in.0.n; }
        function integer transform(integer i) { if (i == 2) raiseError("third"); $out.0.n = $in.0.n * 10 + i; return ALL; }
        """))
        .isEqualTo("n\n10\n20\n21\n4,third\n");
  }

  @Test
  void aStandInGetsTheMessageAndTheArguments() throws IOException {
    assertThat(
            new Bench(folder)
                .through(
                    "[{n: 2}]",
                    step(
                        "Normalize",
                        "output: {text: string}",
                        """
        function integer count() { return $in.0.n; }
        function integer transform(integer i) { raiseError("lost"); return SKIP; }
        function integer transformOnError(string message, string stack, integer i) { $out.0.text = message + i; return OK; }
        """)))
        .isEqualTo("text\nlost0\nlost1\n");
  }

  @Test
  void aGroupGoesOnAfterABadRecordButFailsWholeAtItsEnd() throws IOException {
    assertThat(
            guarded(
                "Denormalize",
                "key: k\noutput: {total: integer}",
                """
        integer total;
        function integer append() { if ($in.0.n == 0) raiseError("zero"); total += $in.0.n; return OK; }
        function integer transform() { if (total == 5) raiseError("five"); $out.0.total = total; return OK; }
        function void clean() { total = 0; }
        """))
        .isEqualTo("total\n2\n0,zero\n1,five\n4,five\n");
  }

  @Test
  void rollupMakesRecordsDuringAndAfterAGroup() throws IOException {
    assertThat(
            new Bench(folder)
                .through(
                    NUMBERS,
                    step(
                        "Rollup",
                        "key: k\naccumulator: {sum: integer}\noutput: {text: string}",
                        """
        function void initGroup(Accumulator a) { a.sum = 0; }
        function boolean updateGroup(Accumulator a) { a.sum += $in.0.n; return $in.0.n > 1; }
        function integer updateTransform(integer i, Accumulator a) { $out.0.text = "at " + a.sum; return i == 0 ? OK : SKIP; }
        function boolean finishGroup(Accumulator a) { return true; }
        function integer transform(integer i, Accumulator a) { $out.0.text = $in.0.k + i + "=" + a.sum; return i < 2 ? OK : SKIP; }
        """)))
        .isEqualTo("text\nat 5\na0=5\na1=5\nat 2\nb0=2\nb1=2\n");
  }

  @Test
  void aGroupStartsWithABlankOutput() throws IOException {
    assertThat(
            new Bench(folder)
                .through(
                    NUMBERS,
                    step(
                        "Rollup",
                        "key: k\naccumulator: {found: string}",
                        """
        function void initGroup(Accumulator a) { a.found = nvl($out.0.k, "blank"); }
        function boolean updateGroup(Accumulator a) { return false; }
        function integer updateTransform(integer i, Accumulator a) { return SKIP; }
        function boolean finishGroup(Accumulator a) { return true; }
        function integer transform(integer i, Accumulator a) { $out.0.k = $in.0.k + a.found; return i == 0 ? OK : SKIP; }
        """)))
        .isEqualTo("k,n\nablank,\nbblank,\n");
  }

  @ParameterizedTest
  @CsvSource({"3, 'n 1 2 3'", "0, n", "-1, 'n 1 2 3 4'"})
  void generateRunsItsCountOrUntilStop(int count, String expected) throws IOException {
    Bench bench = new Bench(folder);
    bench.succeed(
        "pipeline:\n  type: chain\n  sink: {type: WriteToCsv, config: {path: out.csv}}\n  transforms:\n"
            + step(
                    "Generate",
                    "count: " + count + "\noutput: {n: integer}",
                    "integer n;\nfunction integer generate() { $out.0.n = ++n; return n > 4 ? STOP : OK; }")
                .indent(4));
    assertThat(bench.read("out.csv").lines()).containsExactly(expected.split(" "));
  }

  @Test
  void aStepCanLookUpItsOwnInput() throws IOException {
    assertThat(
            new Bench(folder)
                .through(
                    NUMBERS,
                    step(
                        "Map",
                        "lookups: {Same: {input: Create, key: k}}",
                        "function integer transform() { $out.0.k = $in.0.k; $out.0.n = lookup(Same).count($in.0.k); return OK; }")))
        .isEqualTo("k,n\na,3\nb,1\na,3\na,3\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seen++; | | true",
        "seen = $in.0.n; $out.0.n = seen; | | false",
        "printErr(seen); | | false",
        "seen++; | state: per_worker | false"
      })
  void onlyStateMakesAStageSerial(String statement, String config, boolean serial)
      throws IOException {
    Plan plan =
        new Bench(folder)
            .plan(
                Bench.chain(
                    NUMBERS,
                    step(
                        "Map",
                        Objects.toString(config, ""),
                        "integer seen;\nfunction integer transform() { "
                            + statement
                            + " $out.0.k = \"\" + seen; return OK; }")));
    assertThat(plan.stages())
        .singleElement()
        .satisfies(stage -> assertThat(stage.serial().isPresent()).isEqualTo(serial));
  }

  @Test
  void aMissingOrMisdeclaredFunctionIsReportedWithItsDeclaration() throws IOException {
    assertThat(
            new Bench(folder)
                .check(
                    Bench.chain(
                        NUMBERS,
                        step("Normalize", "", "function integer transform() { return OK; }")))
                .render())
        .contains(
            "needs a function 'count'",
            "declare it as: function integer transform(integer counter)");
  }
}
