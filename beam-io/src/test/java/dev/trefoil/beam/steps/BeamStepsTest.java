package dev.trefoil.beam.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.pipeline.execution.RunReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BeamStepsTest {
  @TempDir Path folder;

  private static Arguments example(String name, String elements, String steps, String rows) {
    return Arguments.of(name, elements, steps, rows.replace(" / ", "\n") + "\n");
  }

  static Stream<Arguments> examples() {
    String stamped = "- {type: AssignTimestamps, config: {timestamp: t}}\n";
    String bounds = "\n- {type: ExtractWindowingInfo, config: {fields: {w: window_string}}}";
    return Stream.of(
        example(
            "append and drop",
            "[{a: 1, b: 2}]",
            "- {type: MapToFields, config: {append: true, drop: a, fields: {a: a + b, c: {expression: b}}}}",
            "b,a,c / 2,3,2"),
        example(
            "each expression sees the input unchanged",
            "[{xs: [2, 1]}]",
            "- {type: MapToFields, config: {fields: {a: poll(xs), b: poll(xs), n: length(xs)}}}",
            "a,b,n / 2,2,2"),
        example(
            "every combination",
            "[{a: [1, 2], b: [x, y]}]",
            "- {type: Explode, config: {fields: [a, b], cross_product: true}}",
            "a,b / 1,x / 1,y / 2,x / 2,y"),
        example(
            "pairs",
            "[{a: [1, 2], b: [x]}, {a: null, b: []}]",
            "- {type: Explode, config: {fields: [a, b], cross_product: false}}",
            "a,b / 1,x / 2,"),
        example(
            "whole sums widen",
            "[{n: 2147483647}, {n: 2}, {n: null}]",
            "- {type: Combine, config: {combine: {n: sum, m: {value: n, fn: mean}, c: {value: n, fn: count}}}}",
            "n,m,c / 2147483649,1.0737418245E9,3"),
        example(
            "numbers are rounded once",
            "[{n: 1.0E100}, {n: 0.1}, {n: -1.0E100}, {n: 0.2}, {n: 0.3}]",
            "- {type: Combine, config: {combine: {n: sum}}}",
            "n / 0.6"),
        example(
            "truth and lists",
            "[{a: true, xs: [1]}, {a: false, xs: [2]}, {}]",
            "- {type: Combine, config: {combine: {a: any, b: {value: a, fn: {type: all}}, xs: concat}}}",
            "a,b,xs / true,false,\"[1,2]\""),
        example(
            "no records still have a total",
            "[{n: 1}]",
            "- {type: Filter, config: {keep: n > 1}}\n- {type: Combine, config: {combine: {c: count, n: sum}}}",
            "c,n / 0,"),
        example(
            "variants sort numbers by value",
            "[{v: 10}, {v: x}, {v: 2.5}, {v: null}, {v: -3}]",
            "- {type: Sort, config: {by: v}}",
            "v / -3 / 2.5 / 10 / x / \"\""),
        example(
            "sliding windows overlap",
            "[{t: 5}, {t: -1}]",
            stamped
                + "- {type: WindowInto, config: {windowing: {type: sliding, size: 10s, period: 5s}}}\n- {type: Combine, config: {combine: {n: count}}}\n- {type: ExtractWindowingInfo, config: {fields: window_start}}",
            "n,window_start / 1,1969-12-31T23:59:50Z / 1,1969-12-31T23:59:55Z / 1,1970-01-01T00:00:00Z / 1,1970-01-01T00:00:05Z"),
        example(
            "a sort works within merged sessions",
            "[{t: 1, v: 3}, {t: 2, v: 1}, {t: 9000, v: 0}]",
            stamped + "- {type: Sort, windowing: {type: sessions, gap: 1h}, config: {by: v}}",
            "t,v / 2,1 / 1,3 / 9000,0"),
        example(
            "a sort keeps the sessions of a grouping",
            "[{t: 1, k: a}, {t: 2, k: b}]",
            stamped
                + "- {type: Combine, windowing: {type: sessions, gap: 1h}, config: {group_by: k, combine: {n: count}}}\n- {type: Sort, config: {by: k}}\n- {type: ExtractWindowingInfo, config: {fields: [window_start]}}",
            "k,n,window_start / a,1,1970-01-01T00:00:01Z / b,1,1970-01-01T00:00:02Z"),
        example(
            "a day has 24 hours",
            "[{t: 90000}]",
            stamped
                + "- {type: WindowInto, windowing: {type: fixed, size: 1d, offset: 2h}}"
                + bounds,
            "t,w / 90000,\"[1970-01-01T02:00:00Z, 1970-01-02T02:00:00Z)\""),
        example(
            "an assertion passes its records on",
            "[{a: 1, b: null}, {a: 2, b: x}]",
            "- {type: AssertEqual, config: {elements: [{a: 2, b: x}, {a: 1}]}}",
            "a,b / 1, / 2,x"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void givesItsRows(String name, String elements, String steps, String expected)
      throws IOException {
    assertThat(new Bench(folder).through(elements, steps)).isEqualTo(expected);
  }

  @Test
  void anAssertionNamesWhatDiffers() throws IOException {
    assertThat(
            new Bench(folder)
                .run(
                    Bench.chain(
                        "[1, 1, 2]", "- {type: AssertEqual, config: {elements: [1, 2, 3]}}"))
                .failure()
                .orElseThrow())
        .contains("pipeline.yaml:6", "unexpected: {element: 1}", "missing:    {element: 3}");
  }

  @Test
  void aSumTooLargeForALongFails() throws IOException {
    assertThat(
            new Bench(folder)
                .run(
                    Bench.chain(
                        "[9223372036854775807, 1]",
                        "- {type: Combine, config: {combine: {element: sum}}}"))
                .failure()
                .orElseThrow())
        .contains("9223372036854775808 is too large");
  }

  @Test
  void aStepWithSlidingWindowsCountsARecordOnceForEach() throws IOException {
    RunReport report =
        new Bench(folder)
            .succeed(
                Bench.chain(
                    "[{t: 1}, {t: 2}]",
                    "- {type: AssignTimestamps, config: {timestamp: t}}\n- {type: Filter, windowing: {type: sliding, size: 10s, period: 1s}, config: {keep: t > 1}}"));
    assertThat(report.steps()).contains(new RunReport.Counts("Filter", "Filter", 20, 10, 0, 10));
  }

  @Test
  void flattenDropsAFormatThatWouldLoseAnotherInputsDigits() throws IOException {
    Bench bench = new Bench(folder);
    bench.succeed(
        """
      pipeline:
        - {type: Create, name: A, config: {elements: [{n: 1}], schema: {n: {type: decimal, format: "0.00"}}}}
        - {type: Create, name: B, config: {elements: [{n: 0.0049}], schema: {n: decimal}}}
        - {type: WriteToCsv, input: [A, B], config: {path: out/both.csv}}
        - {type: WriteToCsv, input: [A, A], config: {path: ./out/../out/same.csv}}
      """);
    assertThat(bench.rows("out/both.csv")).containsExactly("1", "0.0049");
    assertThat(bench.rows("out/same.csv")).containsExactly("1.00", "1.00");
  }

  @Test
  void aJoinedRecordHasTheLeftsTimeEvenIfTheLeftIsSmaller() throws IOException {
    Bench bench = new Bench(folder);
    bench.succeed(
        """
      pipeline:
        - {type: Create, name: A, config: {elements: [{k: 1}]}}
        - {type: Create, name: B, config: {elements: [{k: 1}, {k: 2}, {k: 3}]}}
        - {type: AssignTimestamps, name: L, input: A, config: {timestamp: "0"}}
        - {type: AssignTimestamps, name: R, input: B, config: {timestamp: "86400"}}
        - {type: Join, input: {l: L, r: R}, config: {equalities: k}}
        - {type: ExtractWindowingInfo, input: Join, config: {fields: timestamp}}
        - {type: WriteToCsv, input: ExtractWindowingInfo, config: {path: out.csv}}
      """);
    assertThat(bench.rows("out.csv")).containsExactly("1,1,1970-01-01T00:00:00Z");
  }

  @Test
  void joiningTextWithAVariantGetsAWarning() throws IOException {
    assertThat(
            new Bench(folder)
                .with("a.csv", "id\n1\n")
                .with("b.jsonl", "{\"id\":1}\n")
                .check(
                    """
      pipeline:
        - {type: ReadFromCsv, name: A, config: {path: a.csv}}
        - {type: ReadFromJson, name: B, config: {path: b.jsonl}}
        - {type: Join, input: {a: A, b: B}, config: {equalities: id}}
      """)
                .render())
        .startsWith("warning: a.id is string, but it is compared with a variant");
  }

  private String ofThree(String step) throws IOException {
    Bench bench = new Bench(folder);
    bench.succeed(
        """
        pipeline:
          - {type: Create, name: A, config: {elements: [{id: 1, a: x}, {id: 2, a: y}]}}
          - {type: Create, name: B, config: {elements: [{id: 2, b: 5}, {id: 3, b: 6}]}}
          - {type: Create, name: C, config: {elements: [{id: 3, a: 7}, {id: 2, a: 8}, {id: 3000000000}]}}
          - {type: WriteToCsv, input: S, config: {path: out.csv}}
        """
            + "  - {name: S, "
            + step
            + "}");
    return bench.read("out.csv");
  }

  @Test
  void flattenMergesFieldsAndKeepsTheOrderOfItsInputs() throws IOException {
    assertThat(ofThree("type: Flatten, input: [C, A, B]"))
        .isEqualTo("id,a,b\n3,7,\n2,8,\n3000000000,,\n1,x,\n2,y,\n2,,5\n3,,6\n");
  }

  @Test
  void anOuterJoinOfThreeMatchesOnAnyEarlierInput() throws IOException {
    assertThat(
            ofThree("type: Join, input: {a: A, b: B, c: C}, config: {equalities: id, type: outer}")
                .lines())
        .containsExactlyInAnyOrder(
            "id,a,id0,b,id1,a0", "1,x,,,,", "2,y,2,5,2,8", ",,3,6,3,7", ",,,,3000000000,");
  }

  @Test
  void aJoinTakesItsInputsInAnOrderThatLinksThem() throws IOException {
    assertThat(
            ofThree(
                    "type: Join, input: {a: A, c: C, b: B}, config: {equalities: [{c: id, b: id}, {a: id, b: id}], type: {outer: [a]}, fields: {a: [a], b: [], c: {z: a}}}")
                .lines())
        .containsExactlyInAnyOrder("a,z", "x,", "y,8");
  }

  @Test
  void keysOfDifferentTypesAreRefusedAtTheirLine() throws IOException {
    assertThat(
            new Bench(folder)
                .check(
                    """
        pipeline:
          - {type: Create, name: A, config: {elements: [{id: x}]}}
          - {type: Create, name: B, config: {elements: [{id: 2}]}}
          - {type: Join, input: {a: A, b: B}, config: {equalities: id}}
        """)
                .render())
        .contains("a.id is string, but b.id is integer", "pipeline.yaml:4");
  }

  @Test
  void unknownPartitionsAreBadRecordsThatCanBeUnwrapped() throws IOException {
    Bench bench = new Bench(folder);
    RunReport report =
        bench.succeed(
            """
        pipeline:
          - {type: Create, config: {elements: [{k: a}, {k: z}, {k: b}]}}
          - {type: Partition, input: Create, config: {by: k, outputs: [a, b], error_handling: {output: bad, threshold: 0.34}}}
          - {type: StripErrorMetadata, input: Partition.bad}
          - {type: WriteToCsv, input: StripErrorMetadata, config: {path: out.csv}}
        """);
    assertThat(bench.read("out.csv")).isEqualTo("k\nz\n");
    assertThat(report.steps()).contains(new RunReport.Counts("Partition", "Partition", 3, 0, 1, 2));
  }
}
