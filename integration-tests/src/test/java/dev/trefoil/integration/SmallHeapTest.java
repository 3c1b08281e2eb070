package dev.trefoil.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shuffles and tables that together are several times a heap of 256 MiB share its budget. */
class SmallHeapTest {
  @TempDir Path folder;

  @Test
  void sixteenSortsAreFedByOneFile() throws Exception {
    int rows = 500_000;
    IntFunction<String> row = id -> (1_000_000 + id) + "," + "x".repeat(47);
    write(
        Files.newOutputStream(folder.resolve("in.csv")),
        "id,text",
        rows,
        i -> row.apply((int) (i * 7919L % rows)));
    write(Files.newOutputStream(folder.resolve("asc")), "id,text", rows, row);
    write(
        Files.newOutputStream(folder.resolve("desc")),
        "id,text",
        rows,
        i -> row.apply(rows - 1 - i));
    assertThat(Files.size(folder.resolve("in.csv"))).isGreaterThan(28_000_000);
    StringBuilder steps =
        new StringBuilder(
            "- {type: ReadFromCsv, name: In, config: {path: in.csv, schema: {id: long, text: string}}}\n");
    for (int i = 0; i < 16; i++) {
      steps.append(
          """
          - {type: Sort, name: Sort#, input: In, config: {by: id %s}}
          - {type: WriteToCsv, name: Write#, input: Sort#, config: {path: out#.csv}}
          """
              .formatted(i % 2 == 0 ? "asc" : "desc")
              .replace("#", Integer.toString(i)));
    }

    run(steps.toString());

    for (int i = 0; i < 16; i++) {
      assertThat(
              Files.mismatch(
                  folder.resolve("out" + i + ".csv"), folder.resolve(i % 2 == 0 ? "asc" : "desc")))
          .isEqualTo(-1);
    }
  }

  @Test
  void aJoinSpillsASideThatIsSmallOnlyWhileCompressed() throws Exception {
    int rows = 450_000;
    String text = "x".repeat(294);
    write(
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("side.csv.gz"))),
        "id,text",
        rows,
        id -> id + "," + text);
    assertThat(Files.size(folder.resolve("side.csv.gz"))).isLessThan(2_000_000);
    IntFunction<Integer> wanted = i -> (int) (i * 7919L % (2 * rows));
    write(
        Files.newOutputStream(folder.resolve("in.csv")),
        "id",
        20_000,
        i -> wanted.apply(i).toString());

    run(
        """
        - {type: ReadFromCsv, name: In, config: {path: in.csv}}
        - {type: ReadFromCsv, name: Side, config: {path: side.csv.gz}}
        - {type: Join, input: {a: In, b: Side}, config: {type: left, equalities: id, fields: {b: [text]}}}
        - {type: WriteToCsv, input: Join, config: {path: out.csv}}
        """);

    List<String> joined = Files.readAllLines(folder.resolve("out.csv"));
    assertThat(joined.subList(1, joined.size()))
        .as("the records of the first input, in their order")
        .isEqualTo(
            IntStream.range(0, 20_000)
                .mapToObj(wanted)
                .map(id -> id + "," + (id < rows ? text : ""))
                .toList());
  }

  /**
   * On any number of cores, the young generation is at least 48 MiB if the heap is not the limit.
   */
  @ParameterizedTest
  @CsvSource({"-Xmx100m, 20, 20", "-Xmx4g -Xmx204800k, 40, 40", "-Xmx4G, 48, 256"})
  void theYoungGenerationFollowsTheHeap(String options, long least, long most) throws Exception {
    String flags = launch(options + " -XX:+PrintFlagsFinal", "--version").out();

    long young = Long.parseLong(flags.replaceFirst("(?s).* MaxNewSize += (\\d+).*", "$1"));
    assertThat(young >> 20).isBetween(least, most);
  }

  private static void write(OutputStream file, String header, int rows, IntFunction<String> row)
      throws IOException {
    try (Writer out = new OutputStreamWriter(file, UTF_8)) {
      out.write(header + "\n");
      for (int i = 0; i < rows; i++) {
        out.write(row.apply(i) + "\n");
      }
    }
  }

  private void run(String steps) throws Exception {
    Files.writeString(folder.resolve("pipeline.yaml"), "pipeline:\n" + steps.indent(2));
    launch("-Xmx256m", "run", "pipeline.yaml");
  }

  private Outcome launch(String javaOptions, String... arguments) throws Exception {
    ProcessBuilder command = Trefoil.process(folder, List.of(arguments));
    command.environment().put("JAVA_OPTS", javaOptions);
    Outcome outcome = Trefoil.await(command, "");
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    return outcome;
  }
}
