package dev.trefoil.connectors.files.csv;

import static dev.trefoil.connectors.files.Fixtures.file;
import static dev.trefoil.connectors.files.Fixtures.schema;
import static dev.trefoil.connectors.files.Fixtures.strings;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.Fixtures.Row;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Footers, escapes, delimiters at the ends of rows, and columns that a file lacks. */
class ExportedFilesTest {
  private static final CsvOptions PLAIN = CsvOptions.DEFAULT;
  private static final CsvOptions ESCAPED = PLAIN.withEscape('\\');
  private static final RecordType AB = strings("a", "b");
  private static final RecordType COUNTS =
      schema(Field.of("a", Primitive.STRING), Field.of("b", Primitive.DECIMAL));
  private static final RecordType WITH_DEFAULT =
      schema(
          Field.of("id", Primitive.INTEGER),
          Field.of("qty", Primitive.INTEGER).withDefault(1),
          Field.of("channel", Primitive.STRING).withDefault("shop"));

  private static LineFile open(ByteSource file, CsvOptions options, RecordType schema)
      throws IOException {
    return new CsvInput(options).open(file, schema, Settings.DEFAULT);
  }

  /** Each record, or the line of a bad one. It is the same in splits, piped, and in UTF-16. */
  private static String table(String text, CsvOptions options, RecordType schema)
      throws IOException {
    List<Row> rows = Fixtures.read(file(text), options, schema);
    LineFile input = open(file(text), options, schema);
    assertThat(Fixtures.readInChunks(input, 1 + text.length() / 20, schema)).isEqualTo(rows);
    assertThat(Fixtures.read(Fixtures.piped(file(text)), options, schema)).isEqualTo(rows);
    assertThat(Fixtures.read(file(text.getBytes(UTF_16)), options, schema)).isEqualTo(rows);
    return rows.stream()
        .map(row -> row.problem() == null ? row.values().toString() : "!" + row.line())
        .collect(joining());
  }

  @Test
  void aFooterIsCountedFromItsLastLineThatHoldsAnything() throws IOException {
    for (String end : List.of("", "\n", "\r\n", "\r", "\n\n\n", "\r\n,\r\n \r\n\u001a")) {
      assertThat(table("a,b\nx,1\r\nTotal,1" + end, PLAIN.withSkipFooter(1), AB))
          .isEqualTo("[x, 1]");
      assertThat(table("a,b\nx,1\r\n\r\n\"open\rend" + end, PLAIN.withSkipFooter(3), AB))
          .isEqualTo("[x, 1]");
    }
    assertThat(table("a,b\nTotal,0\n", PLAIN.withSkipFooter(1), AB)).isEmpty();
  }

  @Test
  void aTotalThatIsReadAsARecordGetsAWarning() throws IOException {
    for (int rows : new int[] {1, 300_000}) {
      ByteSource summed = file("a,b\n" + "x,1\n".repeat(rows) + "\"Grand total:\",9\n,\n");
      assertThat(open(summed, PLAIN, AB).warnings())
          .singleElement()
          .asString()
          .contains("in.csv", "\"Grand total:\"", "skip_footer");
      assertThat(open(summed, PLAIN.withSkipFooter(1), AB).warnings()).isEmpty();
      assertThat(open(summed, PLAIN.withSkipFooter(0), AB).warnings()).isEmpty();
    }
    assertThat(open(file("a,b\nTotal,1\n"), PLAIN, AB).warnings()).isEmpty();
    assertThat(open(file("a,b\nx,1\nTotal Recall,2\n"), PLAIN, AB).warnings()).isEmpty();
  }

  @Test
  void quotesCanKeepAFieldsOwnSpellingOfNullAsText() throws IOException {
    Field plain = Field.of("a", Primitive.STRING);
    RecordType country = schema(plain.withFormat(plain.format().withNullValues(List.of("NA"))));
    assertThat(table("a\nNA\n\"NA\"\n", PLAIN, country)).isEqualTo("[null][null]");
    assertThat(table("a\nNA\n\"NA\"\n", PLAIN.withQuotedNulls(false), country))
        .isEqualTo("[null][NA]");
  }

  @Test
  void aFooterHasNoSayInTheDialect() throws IOException {
    assertThat(table("a;b\nx;2.5\nTotal;1.234,5\n", PLAIN.withSkipFooter(1), COUNTS))
        .isEqualTo("[x, 2.5]");
  }

  @Test
  void aFileAndItsFooterMayBeLongerThanEveryBuffer() throws IOException {
    String row = "x".repeat(97) + ",1\r\n";
    String text = "a,b\r\n" + row.repeat(11_000) + "y".repeat(200_000) + "\r\nTotal,2\r\n";
    assertThat(table(text, PLAIN.withSkipFooter(2), strings("b"))).isEqualTo("[1]".repeat(11_000));
    assertThat(open(file(text), PLAIN.withSkipFooter(2), AB).chunks(200_000)).hasSize(6);
    CsvOptions narrow = PLAIN.withSkipFooter(1).withMaxRecordSize(1000);
    assertThatThrownBy(() -> open(file("a,b\n" + "y".repeat(300_000)), narrow, AB))
        .hasMessageContainingAll("in.csv", "skip_footer", "max_record_size");
  }

  @Test
  void skippingTheHeaderTooIsAnError() throws IOException {
    assertThatThrownBy(() -> open(file("a,b\nx,1\n"), PLAIN.withSkipFooter(2), AB))
        .hasMessage("in.csv: with skip_footer: 2, no line is left to be the header");
    assertThatThrownBy(() -> open(file("a,b\nx,1\n"), PLAIN.withSkipLines(5), AB))
        .hasMessage("in.csv: with skip_lines: 5, no line is left to be the header");
    assertThat(table("", PLAIN.withSkipLines(1).withSkipFooter(1), AB)).isEmpty();
  }

  @Test
  void anEscapeMakesTextOfMarksAndLineBreaks() throws IOException {
    assertThat(table("a,b\n\"\\\"x\\\"\",\"12\\\\\"\n\\\"y,1\\,5\n\"p\"\"\",q\"\"\n", ESCAPED, AB))
        .isEqualTo("[\"x\", 12\\][\"y, 1,5][p\", q\"\"]");
    assertThat(table("a,b\nx\\\ny,\\\r\n\"z\n\\,\nC:\\temp,end\\", ESCAPED, AB))
        .isEqualTo("[x\ny, \r\n\"z]!5[C:\\temp, end\\]");
    assertThat(table("a,b\n# C:\\\n\\#1,2\n", ESCAPED.withComment('#'), AB)).isEqualTo("[#1, 2]");
    assertThat(table("a,b\n\"x\"\"\",y\n", PLAIN.withEscape('"'), AB)).isEqualTo("[x\", y]");
  }

  @Test
  void anEscapedSpellingOfNullIsText() throws IOException {
    List<Row> rows =
        Fixtures.read(file("a,b\n\\N,\\\\N\n"), ESCAPED.withNullValues(List.of("\\N")), AB);
    assertThat(rows.get(0).values()).containsExactly(null, "\\N");
    assertThat(rows.get(0).raw()).isEqualTo("\\N,\\\\N");
  }

  @Test
  void aBackslashBeforeAQuoteSuggestsTheKey() throws IOException {
    assertThat(Fixtures.read("a,b\n1,\"the \\\"blue\\\" one\"\n", AB).get(0).problem())
        .endsWith("set escape: '\\'");
  }

  @Test
  void withoutQuotingAQuoteIsText() throws IOException {
    assertThat(table("a\tb\n1\t\"x\n\"2\"\t12\"\n", PLAIN.withQuote(null), AB))
        .isEqualTo("[1, \"x][\"2\", 12\"]");
    assertThat(table("a\tb\n\"1\tx\\\ty\\\nz\n", ESCAPED.withQuote(null), AB))
        .isEqualTo("[\"1, x\ty\nz]");
  }

  @Test
  void rowsMayEndInDelimitersIfMostDo() throws IOException {
    assertThat(table("a;b\nx;1,5;\ny;;\nz;3\n", PLAIN, COUNTS))
        .isEqualTo("[x, 1.5][y, null][z, 3]");
    assertThat(table("a,b\nx,1,,\ny,2,,\nz,3,,\nv,4,,5\nw,,,,\n", PLAIN, AB))
        .isEqualTo("[x, 1][y, 2][z, 3]!5!6");
    assertThat(table("a,b,\nx,1\ny,2\n", PLAIN, AB)).isEqualTo("[x, 1][y, 2]");
    assertThat(table("x|1|\ny|2|\n", PLAIN.withHeader(false), AB)).isEqualTo("[x, 1][y, 2]");
    assertThat(table("a,b\nx,\nSmith, Jo,\ny,2\n", PLAIN, AB)).isEqualTo("[x, null]!3[y, 2]");
  }

  @Test
  void aTitleIsFoundAboveRowsThatEndInADelimiter() throws IOException {
    LineFile input = Fixtures.csv(file("Stock in May\n\nitem;count\nnut;4;\nbolt;5;\n"), PLAIN);
    assertThat(input.inferSchema().fieldNames()).containsExactly("item", "count");
    assertThat(Fixtures.readInferred(input))
        .extracting(Row::values)
        .containsExactly(List.of("nut", "4"), List.of("bolt", "5"));
  }

  @Test
  void aMissingColumnTakesItsDefaultWithAWarning() throws IOException {
    String text = "id\n\nchanel;qty;id\nweb;4;7\n";
    assertThat(table(text, PLAIN, WITH_DEFAULT)).isEqualTo("[7, 4, shop]");
    assertThat(open(file(text), PLAIN, WITH_DEFAULT).warnings())
        .singleElement()
        .asString()
        .startsWith("in.csv: there is no column 'channel', so every record takes the field's")
        .contains("chanel");
    assertThat(table("id\n7\n", PLAIN, WITH_DEFAULT)).isEqualTo("[7, 1, shop]");
  }

  @Test
  void defaultsDoNotMakeAHeaderOfAnyRow() throws IOException {
    RecordType optional = schema(WITH_DEFAULT.field(1), WITH_DEFAULT.field(2));
    assertThat(open(file("4,web\n5,web\n"), PLAIN, optional).mismatches(optional, false))
        .hasSize(2);
    assertThat(open(file("qty,x\n4,5\n"), PLAIN, WITH_DEFAULT).mismatches(WITH_DEFAULT, false))
        .singleElement()
        .asString()
        .contains("there is no column 'id'");
  }

  @Test
  void aWrongSkipLinesGivesOneMessage() throws IOException {
    ByteSource titled = file("Stock\nin May\na,b\nx,1\ny,2\n");
    for (int lines : new int[] {0, 1, 3}) {
      assertThat(open(titled, PLAIN.withSkipLines(lines), AB).mismatches(AB, false))
          .singleElement()
          .asString()
          .startsWith("in.csv: skip_lines: " + lines + " makes line " + (lines + 1) + " the header")
          .endsWith("named on line 3; leave skip_lines out, or set it to 2");
    }
    RecordType other = strings("c", "d");
    assertThat(open(titled, PLAIN.withSkipLines(3), other).mismatches(other, false))
        .containsExactly(
            "in.csv: skip_lines: 3 makes line 4 the header (\"x,1\"), but it names none of the fields");
    for (int lines : new int[] {1, 3}) {
      assertThat(Fixtures.csv(titled, PLAIN.withSkipLines(lines)).warnings())
          .singleElement()
          .asString()
          .contains("skip_lines: " + lines, "set it to 2");
    }
    assertThat(Fixtures.csv(titled, PLAIN.withSkipLines(2)).warnings()).isEmpty();
  }
}
