package dev.trefoil.beam.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JoinTest {
  private static final String READERS =
      """
      pipeline:
        - {type: ReadFromCsv, name: A, config: {path: a.csv}}
        - {type: ReadFromCsv, name: B, config: {path: b.csv}}
        - {type: ReadFromCsv, name: C, config: {path: c.csv}}
      """;

  @TempDir Path folder;

  private Bench bench(long held) throws IOException {
    SizeLimits standard = SizeLimits.standard();
    return new Bench(
            folder, new SizeLimits(standard.split(), standard.run(), held, standard.memory()))
        .with("a.csv", "id,a\nw,a1\nx,a2\n")
        .with("b.csv", "id,b\nv,b1\nu,b2\nw,b3\ny,b4\n")
        .with("c.csv", "id,c\nz,c1\ny,c2\nx,c3\nt,c4\nw,c5\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a: A, b: B, c: C", "b: B, a: A, c: C", "a: A, c: C, b: B", "c: C, b: B, a: A"})
  void anOuterInputGivesTheSameRecordsInAnyPlace(String inputs) throws IOException {
    Bench bench = bench(1 << 20);
    bench.succeed(
        READERS
            + """
          - {type: Join, input: {%s}, config: {equalities: id, type: {outer: [c]}}}
          - {type: MapToFields, input: Join, config: {fields: {a: a, b: b, c: c}}}
          - {type: WriteToCsv, input: MapToFields, config: {path: out.csv}}
        """
                .formatted(inputs));

    assertThat(bench.rows("out.csv"))
        .containsExactlyInAnyOrder(",,c1", ",b4,c2", "a2,,c3", ",,c4", "a1,b3,c5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a: A, c: C | inner | 1000 | a.csv:2",
        "a: A, c: C | inner | 0 | a.csv:2",
        "c: C, a: A | inner | 1000 | c.csv:6",
        "a: A, c: C | right | 1000 | a.csv:2",
        "a: A, b: B, c: C | inner | 1000 | a.csv:2",
        "b: B, a: A, c: C | {outer: [c]} | 1000 | b.csv:4",
        "b: B, a: A, c: C | {outer: [c]} | 0 | b.csv:4"
      })
  void aJoinedRecordHasTheLocationOfItsFirstInput(
      String inputs, String kind, long held, String location) throws IOException {
    Bench bench = bench(held);
    bench.succeed(
        READERS
            + """
          - {type: Join, input: {%s}, config: {equalities: id, type: %s}}
          - {type: Filter, input: Join, config: {keep: 'c != "c5" || str2integer(c) > 0', error_handling: {output: bad}}}
          - {type: MapToFields, input: Filter.bad, config: {fields: {at: location}}}
          - {type: WriteToCsv, input: MapToFields, config: {path: out.csv}}
        """
                .formatted(inputs, kind));

    assertThat(bench.rows("out.csv")).containsExactly(location);
  }
}
