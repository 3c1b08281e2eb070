package dev.trefoil.beam.steps;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileStepsTest {
  private static final String NUMBERS =
      "n\n" + IntStream.range(0, 3000).mapToObj(n -> n + "\n").collect(Collectors.joining());

  @TempDir Path folder;

  private Bench bench() {
    return new Bench(folder, new SizeLimits(1000, 1 << 20, 0, 1 << 20));
  }

  private static String copying(String reader, String writer) {
    return "pipeline:\n  type: chain\n  transforms:\n    - {type: ReadFromCsv, config: {"
        + reader
        + "}}\n    - "
        + writer;
  }

  @Test
  void theFirstBadRecordInInputOrderIsReported() throws IOException {
    RunReport report =
        bench()
            .with(
                "in.csv",
                NUMBERS.replace("\n1700\n", "\nfirst\n").replaceAll("\n2\\d\\d0\n", "\nlater\n"))
            .with("out.csv", "old")
            .run(
                copying(
                    "path: in.csv, schema: {n: integer}",
                    "{type: WriteToCsv, config: {path: out.csv}}"));
    assertThat(report.failure().orElseThrow()).startsWith("in.csv:1702: field 'n': \"first\"");
    assertThat(folder.resolve("out.csv")).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.csv", "out.csv");
  }

  @Test
  void anInputMayBeTheRunsOwnOutput() throws IOException {
    bench()
        .with("in.csv", NUMBERS.replace("\n", "\r\n"))
        .succeed(copying("path: in.csv", "{type: WriteToCsv, config: {path: in.csv}}"));
    assertThat(bench().read("in.csv")).isEqualTo(NUMBERS);
  }

  @Test
  void eachCompressedShardHasOneByteOrderMarkAndNoFooter() throws IOException {
    bench()
        .with("in.csv", NUMBERS + "Total\n")
        .succeed(
            copying(
                "path: in.csv, skip_footer: 1",
                "{type: WriteToCsv, config: {path: out.csv.gz, num_shards: 2, encoding: UTF-16, line_ending: crlf}}"));
    StringBuilder rows = new StringBuilder("n\r\n");
    for (int shard = 0; shard < 2; shard++) {
      Path file = folder.resolve("out-0000" + shard + "-of-00002.csv.gz");
      try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
        String text = new String(in.readAllBytes(), UTF_16LE);
        assertThat(text).startsWith("\ufeffn\r\n");
        rows.append(text.substring(4));
      }
    }
    assertThat(rows).hasToString(NUMBERS.replace("\n", "\r\n"));
    bench()
        .succeed(
            copying(
                "path: 'out-*.gz', skip_footer: 1",
                "{type: WriteToCsv, config: {path: back.csv}}"));
    assertThat(bench().rows("back.csv")).hasSize(2998).endsWith("2998");
  }

  @Test
  void aRecordThatTheEncodingCannotHoldGoesToTheErrorOutput() throws IOException {
    bench()
        .with("in.csv", "town,n\nGraz,\nGyőr,2\nNULL,3\n")
        .succeed(
            """
            pipeline:
              transforms:
                - {type: ReadFromCsv, name: Read, config: {path: in.csv}}
                - type: WriteToCsv
                  name: Write
                  input: Read
                  config: {path: out.csv, encoding: latin1, null_value: NULL, error_handling: {output: bad}}
                - {type: WriteToJson, input: Write.bad, config: {path: bad.jsonl}}
            """);
    assertThat(bench().read("out.csv")).isEqualTo("town,n\nGraz,NULL\n\"NULL\",3\n");
    assertThat(bench().read("bad.jsonl")).contains("Győr", "in.csv:3", "field 'town'", "U+0151");
  }

  @Test
  void shardsHoldConsecutiveRecordsAndEachHasAHeader() throws IOException {
    bench()
        .with("in.csv", NUMBERS)
        .succeed(
            copying("path: in.csv", "{type: WriteToCsv, config: {path: out.csv, num_shards: 3}}"));
    List<String> all = new ArrayList<>();
    for (int shard = 0; shard < 3; shard++) {
      List<String> rows = bench().rows("out-0000" + shard + "-of-00003.csv");
      assertThat(rows).hasSizeBetween(900, 1100);
      all.addAll(rows);
    }
    assertThat(all).isEqualTo(bench().rows("in.csv"));
  }

  @Test
  void aCompressedArrayIsWholeAcrossParts() throws IOException {
    bench()
        .with("in.csv", NUMBERS)
        .succeed(
            copying(
                "path: in.csv, schema: {n: long}",
                "{type: WriteToJson, config: {path: out.json.gz, array: true}}"));
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(folder.resolve("out.json.gz")))) {
      assertThat(new String(in.readAllBytes(), UTF_8))
          .isEqualToIgnoringWhitespace(
              IntStream.range(0, 3000)
                  .mapToObj(n -> "{\"n\":" + n + "}")
                  .collect(Collectors.joining(",", "[", "]")));
    }
  }

  @Test
  void writingAnEntryKeepsTheZipsOtherEntries() throws IOException {
    bench()
        .with("in.csv", NUMBERS)
        .succeed(copying("path: in.csv", "{type: WriteToCsv, config: {path: a.zip!/one.csv}}"));
    bench()
        .succeed(
            copying("path: a.zip!/one.csv", "{type: WriteToText, config: {path: a.zip!/two.txt}}"));
    try (ZipFile zip = new ZipFile(folder.resolve("a.zip").toFile())) {
      assertThat(zip.getInputStream(zip.getEntry("one.csv"))).hasContent(NUMBERS);
      assertThat(zip.getInputStream(zip.getEntry("two.txt"))).hasContent(NUMBERS.substring(2));
    }
  }

  @Test
  void aPatternMayMatchNothingIfThatIsAllowed() throws IOException {
    bench()
        .succeed(
            copying(
                "path: 'no*.csv', schema: {n: long}, allow_empty: true, filename_column: file",
                "{type: WriteToCsv, config: {path: out.csv}}"));
    assertThat(bench().read("out.csv")).isEqualTo("n,file\n");
  }

  @Test
  void theWordNullCanSpellNull() throws IOException {
    bench()
        .with("in.csv", "n,m\nNULL,1\nn/a,2\n")
        .succeed(
            copying(
                "path: in.csv, schema: {n: long, m: long}, null_values: [NULL, n/a]",
                "{type: WriteToCsv, config: {path: out.csv}}"));
    assertThat(bench().rows("out.csv")).containsExactly(",1", ",2");
  }

  @Test
  void aFileThatLacksAColumnIsNamedBeforeTheRun() throws IOException {
    assertThat(
            bench()
                .with("a.csv", "n,m\n1,2\n")
                .with("b.csv", "n,k\n1,2\n")
                .check(
                    copying("path: '*.csv', schema: {n: long, m: long}", "{type: LogForTesting}"))
                .render())
        .contains("error: b.csv", "'m'");
  }
}
