package dev.trefoil.connectors.files.encoding;

import static dev.trefoil.connectors.files.Fixtures.record;
import static dev.trefoil.connectors.files.Fixtures.strings;
import static dev.trefoil.connectors.files.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.connectors.files.csv.CsvOutput;
import dev.trefoil.connectors.files.json.JsonOutput;
import dev.trefoil.connectors.files.text.TextOutput;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The encodings, line endings and nulls of all writers. */
class LineStyleTest {
  private static final RecordType TOWN = strings("town");
  private static final RecordType AB = strings("a", "b");

  private static CsvOutput csv(RecordType type, boolean forSpreadsheet, LineStyle style) {
    return new CsvOutput(type, Settings.DEFAULT, ',', true, forSpreadsheet, false, null, style);
  }

  private static CsvOutput csv(boolean quoteAll, @Nullable String nullValue) {
    return new CsvOutput(
        AB, Settings.DEFAULT, ',', true, false, quoteAll, nullValue, LineStyle.DEFAULT);
  }

  /** A file of two parts, each with the value. */
  private static byte[] twoParts(OutputFormat original, String value) throws IOException {
    OutputFormat format = Fixtures.travel(original, OutputFormat.class);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] before : List.of(format.header(), format.separator())) {
      out.write(before);
      RecordEncoder encoder = format.encoder(out);
      encoder.write(record(TOWN, value));
      encoder.flush();
    }
    out.write(format.footer());
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, UTF-8, false, Łódź😀",
    "windows-1250, windows-1250, false, Łódź",
    "IBM037, IBM037, false, Graz",
    "ISO-2022-JP, ISO-2022-JP, false, 東京",
    "UTF-16BE, UTF-16BE, false, Łódź😀",
    "utf-16, UTF-16LE, true, Łódź😀",
    "UTF-32, UTF-32LE, true, Graz"
  })
  void everyByteOfAFileIsInItsEncoding(String name, String actual, boolean marked, String town)
      throws IOException {
    LineStyle style = LineStyle.of(name, "\r\n");
    Charset charset = Charset.forName(actual);
    String mark = marked ? "\ufeff" : "";
    assertThat(twoParts(csv(TOWN, false, style), town))
        .isEqualTo((mark + "town\r\n" + town + "\r\n" + town + "\r\n").getBytes(charset));
    assertThat(twoParts(new TextOutput(TOWN, Settings.DEFAULT, null, style), town))
        .isEqualTo((mark + town + "\r\n" + town + "\r\n").getBytes(charset));
    String object = "\r\n{\"town\":\"" + town + "\"}";
    assertThat(twoParts(new JsonOutput(TOWN, Settings.DEFAULT, true, style), town))
        .isEqualTo((mark + "[" + object + "," + object + "\r\n]\r\n").getBytes(charset));
  }

  @Test
  void aSpreadsheetGetsOneMarkWhereTheEncodingHasOne() {
    for (String name : List.of("UTF-16", "UTF-16LE")) {
      assertThat(csv(strings("a"), true, LineStyle.of(name, "\n")).header())
          .containsExactly(0xff, 0xfe, 'a', 0, '\n', 0);
    }
    assertThat(csv(strings("a"), true, LineStyle.of("latin1", "\n")).header())
        .containsExactly('a', '\n');
  }

  @Test
  void aCharacterThatTheEncodingLacksMakesABadRecord() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RecordEncoder json =
        new JsonOutput(AB, Settings.DEFAULT, true, LineStyle.of("ascii", "\n")).encoder(out);
    assertThatThrownBy(() -> json.write(record(AB, "x", "Győr")))
        .hasMessage("field 'b' cannot be written: US-ASCII has no character \"ő\" (U+0151)");
    json.write(record(AB, "x", "?"));
    json.flush();
    assertThat(out).hasToString("\n{\"a\":\"x\",\"b\":\"?\"}");
    RecordEncoder japanese =
        csv(TOWN, false, LineStyle.of("Shift_JIS", "\n")).encoder(OutputStream.nullOutputStream());
    assertThatThrownBy(() -> japanese.write(record(TOWN, "¥5"))).hasMessageContaining("U+00A5");
  }

  @Test
  void whatNoRecordCouldSatisfyIsRefusedAtOnce() {
    assertThatThrownBy(() -> csv(strings("Győr"), false, LineStyle.of("latin1", "\n")))
        .hasMessageContainingAll("the column name \"Győr\"", "ISO-8859-1", "U+0151");
    assertThatThrownBy(() -> LineStyle.of("ISO-2022-CN", "\n"))
        .hasMessage("lines cannot be written in ISO-2022-CN");
    assertThatThrownBy(() -> csv(false, "a,b")).hasMessageContaining("null_value");
  }

  @Test
  void quoteAllLeavesOnlyNullBare() throws IOException {
    assertThat(write(csv(true, null), record(AB, "5\"", null), record(AB, "", "x")))
        .isEqualTo("\"a\",\"b\"\n\"5\"\"\",\n\"\",\"x\"\n");
    assertThat(write(csv(true, "NULL"), record(AB, "NULL", null))).endsWith("\n\"NULL\",NULL\n");
  }

  @ParameterizedTest
  @CsvSource({"NULL", "\\N", "''"})
  void aTextThatIsSpelledLikeNullReadsBackAsText(String spelling) throws IOException {
    String text = write(csv(false, spelling), record(AB, null, spelling));
    assertThat(text).isEqualTo("a,b\n" + spelling + ",\"" + spelling + "\"\n");
    CsvOptions options = CsvOptions.DEFAULT.withNullValues(List.of(spelling));
    assertThat(
            Fixtures.read(Fixtures.file(text), options.withQuotedNulls(false), AB).get(0).values())
        .containsExactly(null, spelling);
  }

  @Test
  void aLineOfTextCannotHoldTheSpellingOfNull() throws IOException {
    TextOutput text = new TextOutput(TOWN, Settings.DEFAULT, "-", LineStyle.DEFAULT);
    assertThat(write(text, record(TOWN), record(TOWN, ""), record(TOWN, "--")))
        .isEqualTo("-\n\n--\n");
    assertThatThrownBy(() -> write(text, record(TOWN, "-")))
        .hasMessageContainingAll("field 'town'", "null_value");
  }
}
