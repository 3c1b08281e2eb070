package dev.trefoil.connectors.files.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.Fixtures.Row;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Chunk;
import dev.trefoil.connectors.files.io.ChunkScan;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

/** Holds the reader to commons-csv, and the splitter to the reader. */
class CsvGrammarTest {
  private static final int WIDTH = 64;
  private static final RecordType WIDE =
      Fixtures.strings(IntStream.range(0, WIDTH).mapToObj(i -> "c" + i).toArray(String[]::new));
  private static final CsvOptions LOOSE =
      CsvOptions.DEFAULT.withDelimiter(',').withHeader(false).withPadShortRows(true);

  /**
   * Pieces in any order. Some differ from a mark by one bit, which tests the word-wide searches.
   */
  @Provide
  Arbitrary<String> soup() {
    return Arbitraries.of(
            ",",
            ",",
            "\"",
            "\"",
            "\"\"",
            ",\"",
            "\",",
            "\n",
            "\n\"",
            "\"\n",
            "\r\n",
            "\r",
            " ",
            "a",
            "#",
            "-",
            "é",
            "😀",
            "1,x\n",
            "longer than a word",
            ";",
            "'")
        .list()
        .ofMaxSize(40)
        .map(pieces -> String.join("", pieces));
  }

  @Provide
  Arbitrary<String> wellFormed() {
    Arbitrary<String> plain =
        Arbitraries.of("", "x", "5\" nail", " \"y", "Žofie", "a\"\"b", "\u000b");
    Arbitrary<String> cell =
        Arbitraries.oneOf(plain, soup().map(text -> "\"" + text.replace("\"", "\"\"") + "\""));
    return cell.list()
        .ofMaxSize(4)
        .flatMap(row -> Arbitraries.of("\n", "\r\n", "\r").map(end -> String.join(",", row) + end))
        .list()
        .ofMaxSize(6)
        .map(rows -> String.join("", rows));
  }

  @Provide
  Arbitrary<String> files() {
    return Arbitraries.oneOf(soup(), wellFormed());
  }

  @Provide
  Arbitrary<List<Integer>> steps() {
    return Arbitraries.integers().between(1, 40).list().ofMinSize(1).ofMaxSize(5);
  }

  @Property(seed = "1", tries = 2000)
  void readsWhatCommonsCsvReads(@ForAll("files") String text, @ForAll boolean otherMarks)
      throws IOException {
    CsvOptions options = otherMarks ? LOOSE.withDelimiter(';').withQuote('\'') : LOOSE;
    List<Row> expected;
    try {
      expected = commonsCsv(text, options);
    } catch (UncheckedIOException refused) {
      assertThat(isRefused(text, options)).isTrue();
      return;
    }
    assertThat(Fixtures.read(Fixtures.file(text), options, WIDE)).isEqualTo(expected);
  }

  private static boolean isRefused(String text, CsvOptions options) throws IOException {
    try {
      return Fixtures.read(Fixtures.file(text), options, WIDE).stream()
          .anyMatch(row -> row.problem() != null && row.problem().contains("closing quote"));
    } catch (InputException e) {
      return e.getMessage().contains("never closes");
    }
  }

  /** The rows by commons-csv, with lines and raw text worked out from where it says each starts. */
  private static List<Row> commonsCsv(String text, CsvOptions options) throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter((char) options.delimiter())
            .setQuote(options.quote())
            .get();
    List<CSVRecord> records = CSVParser.parse(text, format).getRecords();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < records.size(); i++) {
      int start = (int) records.get(i).getCharacterPosition();
      int end =
          i + 1 < records.size() ? (int) records.get(i + 1).getCharacterPosition() : text.length();
      String raw = text.substring(start, end).replaceFirst("(\r\n|\r|\n)\\z", "");
      Object[] values = new Object[WIDTH];
      for (int cell = 0; cell < records.get(i).size(); cell++) {
        values[cell] = records.get(i).get(cell).isEmpty() ? null : records.get(i).get(cell);
      }
      if (raw.chars().anyMatch(c -> c != options.delimiter() && c != ' ')) {
        int line = text.substring(0, start).split("\r\n|\r|\n", -1).length;
        rows.add(new Row(line, raw, null, Arrays.asList(values)));
      }
    }
    return rows;
  }

  @Property(seed = "2", tries = 2000)
  void aFileCutAnywhereReadsTheSame(
      @ForAll("files") String text,
      @ForAll("steps") List<Integer> steps,
      @ForAll boolean marked,
      @ForAll boolean titled,
      @ForAll boolean commented)
      throws IOException {
    String top = (marked ? "\ufeff" : "") + (titled ? "\"A title\r" : "");
    ByteSource file = Fixtures.file(top + text);
    CsvOptions options = (commented ? LOOSE.withComment('#') : LOOSE).withSkipLines(titled ? 1 : 0);
    assertThat(outcome(() -> Fixtures.read(Fixtures.piped(file), options, WIDE)))
        .isEqualTo(outcome(() -> Fixtures.read(file, options, WIDE)));
    assertThat(outcome(() -> readInChunks(file, options, steps)))
        .isEqualTo(outcome(() -> Fixtures.read(file, options, WIDE)));
  }

  @Provide
  Arbitrary<String> escapedSoup() {
    return Arbitraries.of(
            "\\",
            "\\",
            "\\\n",
            "\\\r\n",
            "\\\"",
            ",",
            "\"",
            ",\"",
            "\n",
            "\r",
            "\n#",
            "a",
            "a long word")
        .list()
        .ofMaxSize(40)
        .map(pieces -> String.join("", pieces));
  }

  @Property(seed = "3", tries = 3000)
  void aFileWithEscapesOrAFooterCutAnywhereReadsTheSame(
      @ForAll("escapedSoup") String text,
      @ForAll("steps") List<Integer> steps,
      @ForAll boolean quoted,
      @ForAll boolean commented,
      @ForAll boolean footed) {
    ByteSource file = Fixtures.file(text);
    CsvOptions options =
        (commented ? LOOSE.withComment('#') : LOOSE)
            .withEscape('\\')
            .withQuote(quoted ? Character.valueOf('"') : null)
            .withSkipFooter(footed ? 2 : 0);
    Object whole = outcome(() -> Fixtures.read(file, options, WIDE));
    assertThat(outcome(() -> Fixtures.read(Fixtures.piped(file), options, WIDE))).isEqualTo(whole);
    assertThat(outcome(() -> readInChunks(file, options, steps))).isEqualTo(whole);
  }

  @Test
  void escapesSurviveEveryPositionOfABufferEnd() throws IOException {
    String row = "\"p\\\"\",q\\\r\n\"\\\\\r\n";
    int count = 140_000 / row.length();
    for (int shift = 1; shift <= row.length(); shift++) {
      ByteSource file = Fixtures.file("a,b\n" + "x".repeat(shift) + ",\n" + row.repeat(count));
      LineFile layout = Fixtures.csv(file, CsvOptions.DEFAULT.withEscape('\\'));
      List<Row> rows =
          Fixtures.read(layout, split(layout, List.of(135_000)), Fixtures.strings("a", "b"));
      assertThat(rows).hasSize(count + 1);
      for (int i = 1; i <= count; i++) {
        assertThat(rows.get(i))
            .isEqualTo(new Row(1 + 2L * i, row.strip(), null, List.of("p\"", "q\r\n\"\\")));
      }
    }
  }

  private static Object outcome(Callable<List<Row>> reading) {
    try {
      return reading.call();
    } catch (InputException e) {
      return e.getMessage();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  private static List<Row> readInChunks(ByteSource file, CsvOptions options, List<Integer> steps)
      throws IOException {
    LineFile layout = Fixtures.csv(file, options);
    return Fixtures.read(layout, split(layout, steps), WIDE);
  }

  private static List<ByteRange> split(LineFile layout, List<Integer> steps) throws IOException {
    List<ChunkScan> scans = new ArrayList<>();
    for (long from = layout.whole().start(); from < layout.whole().end(); ) {
      long to = Math.min(layout.whole().end(), from + steps.get(scans.size() % steps.size()));
      scans.add(layout.scan(new Chunk(from, to)));
      from = to;
    }
    Collections.reverse(scans);
    return layout.splits(scans);
  }

  @Test
  void cutsAtEveryByteGiveASplitForEachRecord() throws IOException {
    ByteSource file = Fixtures.file("a,b\r\n1,\"x\r\n2,y\r\n\"\r\n3,5\"\r\n4,z");
    assertThat(split(Fixtures.csv(file, CsvOptions.DEFAULT), List.of(1)))
        .containsExactly(
            new ByteRange(5, 19, 2), new ByteRange(19, 25, 5), new ByteRange(25, 28, 6));
  }

  @Test
  void recordsSurviveEveryPositionOfABufferEnd() throws IOException {
    String row = "\"p\"\"\r\nq\" ,r\"\r\n";
    int count = 140_000 / row.length();
    RecordType schema = Fixtures.strings("a", "b");
    for (int shift = 1; shift <= row.length(); shift++) {
      ByteSource file = Fixtures.file("a,b\n" + "x".repeat(shift) + ",\n" + row.repeat(count));
      LineFile layout = Fixtures.csv(file, CsvOptions.DEFAULT);
      List<Row> rows = Fixtures.read(layout, split(layout, List.of(135_000)), schema);
      assertThat(rows).hasSize(count + 1);
      for (int i = 1; i <= count; i++) {
        assertThat(rows.get(i))
            .isEqualTo(new Row(1 + 2L * i, row.strip(), null, List.of("p\"\r\nq", "r\"")));
      }
    }
  }

  @Test
  void aCellMayBeLongerThanChunksAndBuffers() throws IOException {
    String cell = "x".repeat(300_000) + "\n1,2\n".repeat(100_000);
    ByteSource file = Fixtures.file("a,b\n1,\"" + cell + "\"\n2,y\n");
    LineFile layout = Fixtures.csv(file, CsvOptions.DEFAULT);
    List<ByteRange> splits = split(layout, List.of(50_000));
    List<Row> rows = Fixtures.read(layout, splits, Fixtures.strings("b"));
    assertThat(rows).extracting(Row::values).containsExactly(List.of(cell), List.of("y"));
    assertThat(rows).extracting(Row::line).containsExactly(2L, 200_003L);
  }

  @Test
  void chunksMustCoverTheFile() throws IOException {
    ByteSource file = Fixtures.file("a\n1\n2\n3\n");
    LineFile layout = Fixtures.csv(file, CsvOptions.DEFAULT);
    ChunkScan head = layout.scan(new Chunk(2, 4));
    ChunkScan tail = layout.scan(new Chunk(5, 8));
    assertThatThrownBy(() -> layout.splits(List.of(head, tail)))
        .hasMessage("a chunk starts at 5 where one should start at 4");
    assertThatThrownBy(() -> layout.splits(List.of(head)))
        .hasMessage("the chunks end at 4 but the file ends at 8");
  }
}
