package dev.trefoil.beam.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.pipeline.graph.Vertex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnreadFieldsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {type: MapToFields, config: {fields: {x: a + 1, y: b}}} | c
      {type: Filter, config: {keep: a > 0}} | ``
      {type: Filter, config: {keep: a > 0}}, {type: MapToFields, config: {fields: {b: b}}} | c
      {type: Sort, config: {by: c}}, {type: Combine, config: {combine: {a: sum}}} | b
      {type: Distinct, config: {key: b}}, {type: MapToFields, config: {fields: {x: 1}}} | ac
      {type: MapToFields, config: {fields: {x: a, y: b}}}, {type: Combine, config: {combine: {y: max}}} | ac
      {type: MapToFields, config: {fields: {x: 'getFieldName($in.0, 0)'}}} | ``
      {type: MapToFields, config: {fields: {x: 'evalExpression("1")'}}} | ``
      {type: Map, config: {output: {b: long}, code: 'function integer transform() { $out.0.* = $in.0.*; return ALL; }'}} | ac
      """)
  void thePlanKnowsWhichFieldsOfASourceNothingReads(String steps, String unread)
      throws IOException {
    Vertex source =
        new Bench(folder)
            .with("in.csv", "a,b,c,d\n")
            .plan(
                """
        pipeline:
          type: chain
          source:
            type: ReadFromCsv
            config:
              path: in.csv
              schema: {a: long, b: long, c: long, d: {type: long, check: value > 0}}
          transforms: [%s]
          sink: {type: WriteToCsv, config: {path: out.csv}}
        """
                    .formatted(steps))
            .graph()
            .vertex(0);

    assertThat(
            source.unread().stream()
                .mapToObj(i -> source.outputs().get(0).type().field(i).name())
                .collect(Collectors.joining()))
        .isEqualTo(unread);
  }
}
