package dev.trefoil.connectors.files.csv;

import static dev.trefoil.connectors.files.Fixtures.file;
import static dev.trefoil.connectors.files.Fixtures.read;
import static dev.trefoil.connectors.files.Fixtures.schema;
import static dev.trefoil.connectors.files.Fixtures.strings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.Fixtures.Row;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.LocalFile;
import dev.trefoil.connectors.files.json.JsonOutput;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvReaderTest {
  private static final RecordType STOCK =
      schema(Field.of("memo", Primitive.STRING), Field.of("boxes", Primitive.INTEGER));

  @Test
  void badRecordsKeepTheirLineAndTextAndReadingGoesOn() throws IOException {
    String text = "memo,boxes\n\"two\nlines\",2\n\"x\",five\nshort\na,b,3\n\"5\" nail\",1\nz,4";
    assertThat(read(text, STOCK))
        .containsExactly(
            new Row(2, "\"two\nlines\",2", null, List.of("two\nlines", 2)),
            bad(4, "\"x\",five", "field 'boxes': \"five\" is not an integer"),
            bad(
                5,
                "short",
                "the row has 1 cell but the header has 2: \"short\"; pad_short_rows: true fills short rows with nulls"),
            bad(
                6,
                "a,b,3",
                "the row has 3 cells but the header has 2: \"a,b,3\"; a cell that holds the delimiter must be in quotes"),
            bad(
                7,
                "\"5\" nail\",1",
                "field 'memo' has text after its closing quote; a quote inside quotes must be doubled: \"\"5\" nail\",1\"; if quotes are plain text in this file, set quote: \"\""),
            new Row(8, "z,4", null, List.of("z", 4)));
  }

  @Test
  void aMessageShowsTheStartOfALongRowAndTheRawTextAllOfIt() throws IOException {
    String raw = "\"" + "a\"\"".repeat(500) + "\"";
    Row row = read("memo,boxes\n" + raw, STOCK).get(0);
    assertThat(row.raw()).isEqualTo(raw);
    assertThat(row.problem()).contains(": \"" + raw.substring(0, 80) + "...\";");
  }

  private static Row bad(long line, String raw, String problem) {
    return new Row(line, raw, problem, List.of());
  }

  @Test
  void emptyRowsArePassedOverButQuotedEmptyCellsAreARecord() throws IOException {
    assertThat(read("\ufeff\r\nmemo,boxes\r\r,\r\n\"\",\n,,,\n", STOCK))
        .containsExactly(new Row(5, "\"\",", null, Arrays.asList(null, null)));
  }

  @Test
  void nullsTakeDefaultsOrAreRefused() throws IOException {
    RecordType type = schema(STOCK.field(0).withNullable(false), STOCK.field(1).withDefault(7));
    CsvOptions options = CsvOptions.DEFAULT.withNullValues(List.of("NA")).withPadShortRows(true);
    List<Row> rows = read(file("memo,boxes\na,\nb, NA\nc\n NA,1\n,1\nNA,1"), options, type);
    assertThat(rows.subList(0, 4))
        .extracting(Row::values)
        .containsExactly(List.of("a", 7), List.of("b", 7), List.of("c", 7), List.of(" NA", 1));
    assertThat(rows.subList(4, 6))
        .extracting(Row::problem)
        .containsExactly(
            "field 'memo': the cell is empty, and the field has nullable: false",
            "field 'memo': \"NA\" means null, and the field has nullable: false");
  }

  @Test
  void bytesThatAreNotUtf8AreShownAndMatterOnlyInNamedColumns() throws IOException {
    byte[] latin = "memo,other\ncafé,x\ntea,café\n".getBytes(StandardCharsets.ISO_8859_1);
    assertThat(read(file(latin), CsvOptions.DEFAULT.withEncoding("UTF-8"), strings("memo")))
        .containsExactly(
            bad(2, "caf\\xE9,x", "field 'memo': \"caf\\xE9\" " + Utf8.INVALID),
            new Row(3, "tea,caf\\xE9", null, List.of("tea")));
  }

  @Test
  void withoutAHeaderColumnsFillFieldsInOrder() throws IOException {
    CsvOptions options = CsvOptions.DEFAULT.withHeader(false).withSkipLines(2).withDelimiter('\t');
    assertThat(read(file("\"Stock\r\n" + "-".repeat(200_000) + "\nnut\t4\n"), options, STOCK))
        .containsExactly(new Row(3, "nut\t4", null, List.of("nut", 4)));
  }

  @Test
  void textThatIsPassedOnStaysBytes() throws IOException {
    ByteSource file = file("memo,boxes\n\"é \"\"b\"\"\",1\nplain,2\n");
    LineFile layout = Fixtures.csv(file, CsvOptions.DEFAULT);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RecordEncoder csv = new CsvOutput(STOCK, Settings.DEFAULT).encoder(out);
    RecordEncoder json = new JsonOutput(STOCK, Settings.DEFAULT, false).encoder(out);
    try (RecordReader reader = layout.reader(layout.whole(), STOCK, false, Settings.DEFAULT)) {
      while (reader.next()) {
        assertThat(reader.record().slot(0)).isInstanceOf(RawText.class);
        csv.write(reader.record());
        json.write(reader.record());
      }
    }
    csv.flush();
    json.flush();
    assertThat(out.toString(UTF_8))
        .isEqualTo(
            """
            "é ""b\""",1
            plain,2
            {"memo":"é \\"b\\"","boxes":1}
            {"memo":"plain","boxes":2}
            """);
  }

  @Test
  void aQuoteThatNeverClosesFailsTheFile() {
    assertThatThrownBy(() -> read("memo,boxes\na,1\n\"b,2\nc,3\n", STOCK))
        .isInstanceOf(InputException.class)
        .hasMessage(
            "in.csv:3: a quote opens in this record and never closes; if quotes are plain text in this file, set quote: \"\"");
  }

  @Test
  void aRecordMayHaveExactlyTheLargestSize() throws IOException {
    for (int size : new int[] {10, 300_000}) {
      CsvOptions options = CsvOptions.DEFAULT.withMaxRecordSize(size);
      String fitting = "a\r\n" + "x".repeat(size);
      assertThat(read(file(fitting + "\r\ny\r\n"), options, strings("a"))).hasSize(2);
      assertThatThrownBy(() -> read(file(fitting + "x\r\ny\r\n"), options, strings("a")))
          .hasMessage("in.csv:2: the record is larger than max_record_size (" + size + " bytes)");
    }
  }

  @Test
  void anOpenQuoteInAHugeFileIsRefusedAtTheLimit() {
    ByteSource huge = new Endless("a\n\"", Long.MAX_VALUE);
    assertThatThrownBy(() -> read(huge, CsvOptions.DEFAULT, strings("a")))
        .hasMessage(
            "huge.csv:2: the record is larger than max_record_size (64 MiB);"
                + " a quote opens in it, and perhaps never closes; if quotes are plain text in this file, set quote: \"\"");
  }

  @Test
  void aFileThatShrinksIsNotReadShort(@TempDir Path folder) throws IOException {
    Path path = Files.writeString(folder.resolve("in.csv"), "a\n1\n2\n");
    LineFile layout = Fixtures.csv(new LocalFile(path, "in.csv"), CsvOptions.DEFAULT);
    Files.writeString(path, "a\n1\n");
    assertThatThrownBy(() -> read(layout, List.of(layout.whole()), strings("a")))
        .hasMessage("in.csv: the file became shorter while it was being read");
  }

  @Test
  void unusableOptionsAreNamed() {
    CsvOptions options = CsvOptions.DEFAULT;
    assertThatThrownBy(() -> options.withDelimiter('§'))
        .hasMessageContainingAll("delimiter", "ASCII", "§");
    assertThatThrownBy(() -> options.withQuote('\n'))
        .hasMessageContainingAll("quote", "line break");
    assertThatThrownBy(() -> options.withDelimiter(',').withQuote(','))
        .hasMessageContaining("must differ");
    assertThatThrownBy(() -> options.withSkipLines(-1)).hasMessageContaining("skip_lines");
    assertThatThrownBy(() -> options.withMaxRecordSize(0)).hasMessageContaining("max_record_size");
  }

  /** A short text, and then line feeds for ever. */
  private record Endless(String head, long size) implements ByteSource {
    @Override
    public String name() {
      return "huge.csv";
    }

    @Override
    public InputStream open(long offset) {
      return new InputStream() {
        private long position = offset;

        @Override
        public int read() {
          return position < head.length() ? head.charAt((int) position++) : '\n';
        }

        @Override
        public int read(byte[] target, int from, int length) {
          if (position < head.length() && length > 0) {
            target[from] = (byte) read();
            return 1;
          }
          Arrays.fill(target, from, from + length, (byte) '\n');
          return length;
        }
      };
    }
  }
}
