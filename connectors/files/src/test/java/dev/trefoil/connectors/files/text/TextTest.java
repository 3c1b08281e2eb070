package dev.trefoil.connectors.files.text;

import static dev.trefoil.connectors.files.Fixtures.file;
import static dev.trefoil.connectors.files.Fixtures.strings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.Fixtures.Row;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TextTest {
  private static final RecordType LINE = strings("line");
  private static final TextInput TEXT = new TextInput(null, RecordSizeLimit.DEFAULT_RECORD_SIZE);

  private static LineFile open(byte[] bytes) throws IOException {
    return TEXT.open(file(bytes), null, Settings.DEFAULT);
  }

  private static List<Object> lines(LineFile input) throws IOException {
    return Fixtures.readInferred(input).stream()
        .map(row -> row.problem() == null ? row.values().get(0) : "!" + row.raw())
        .toList();
  }

  @Property(seed = "21", tries = 1000)
  void linesAreThoseOfTheJdkWhereverTheFileIsCut(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> pieces =
        List.of("\n", "\r", "\r\n", "\"", ",", " ", "é", "😀", "longer than a word");
    String text =
        random.ints(random.nextInt(30), 0, pieces.size()).mapToObj(pieces::get).collect(joining());
    List<Row> expected = new ArrayList<>();
    text.lines()
        .forEach(line -> expected.add(new Row(expected.size() + 1, line, null, List.of(line))));
    LineFile input = open(((random.nextBoolean() ? "\ufeff" : "") + text).getBytes(UTF_8));
    assertThat(input.isEmpty()).isEqualTo(text.isEmpty());
    assertThat(Fixtures.readInChunks(input, 1 + random.nextInt(20), LINE)).isEqualTo(expected);
    assertThat(Fixtures.read(TEXT, Fixtures.piped(file(text)), LINE)).isEqualTo(expected);
  }

  @Test
  void longFilesInOtherEncodingsSurviveEveryBuffer() throws IOException {
    String text = "\ufeff" + "ž😀 and so on\r\n".repeat(70_001);
    for (String encoding : List.of("UTF-16LE", "UTF-32BE")) {
      LineFile input = open(text.getBytes(Charset.forName(encoding)));
      assertThat(input.chunks(1000)).isEmpty();
      assertThat(lines(input)).hasSize(70_001).containsOnly("ž😀 and so on");
    }
  }

  @Test
  void aCodePageIsAssumedWithAWarningOrNamed() throws IOException {
    byte[] czech = "řeka\n".getBytes(Charset.forName("windows-1250"));
    assertThat(lines(open(czech))).containsExactly("øeka");
    assertThat(open(czech).warnings())
        .singleElement()
        .asString()
        .contains("in.csv", "Windows-1252", "encoding");
    TextInput named = new TextInput("windows-1250", 100);
    assertThat(lines(named.open(file(czech), null, Settings.DEFAULT))).containsExactly("řeka");
    assertThat(lines(named.open(file("\ufeffřeka"), null, Settings.DEFAULT)))
        .containsExactly("řeka");
    assertThatThrownBy(() -> new TextInput("klingon", 100))
        .hasMessageContaining("no encoding \"klingon\"");
  }

  @Test
  void whatTheEncodingDoesNotHaveSpoilsOnlyItsLine() throws IOException {
    assertThat(lines(open(HexFormat.of().parseHex("c3a90ac3a90a61e90a"))))
        .containsExactly("é", "é", "!a\\xE9");
    assertThat(lines(open(HexFormat.of().parseHex("e90a810a61"))))
        .containsExactly("é", "!\\xFF", "a");
    assertThat(lines(open(HexFormat.of().parseHex("fffe3dd80a0061000a0062"))))
        .containsExactly("!\\xFF", "a", "!\\xFF");
    byte[] late = ("x\n".repeat(1 << 19) + "é\n").getBytes(StandardCharsets.ISO_8859_1);
    assertThat(lines(open(late))).endsWith("x", "!\\xE9");
  }

  @Test
  void aCharacterThatTheFirstMebibyteCutsIsNoSignOfACodePage() throws IOException {
    assertThat(open(("x".repeat((1 << 20) - 2) + "😀").getBytes(UTF_8)).warnings()).isEmpty();
  }

  @Test
  void otherFormatsAreRefusedByName() {
    assertThatThrownBy(() -> open(HexFormat.of().parseHex("d0cf11e0a1b11ae10000")))
        .hasMessageContaining("Excel");
    assertThatThrownBy(() -> open(HexFormat.of().parseHex("89504e470d0a1a0a0000000d49")))
        .hasMessageContaining("binary data");
    assertThatThrownBy(() -> open(new byte[100])).hasMessageContaining("binary data");
  }

  @Test
  void aLineThatIsTooLongNamesTheLimit() {
    assertThatThrownBy(() -> Fixtures.read(new TextInput(null, 4), file("1234\n12345\n"), LINE))
        .hasMessage("in.csv:2: the record is larger than max_record_size (4 bytes)");
  }

  @Test
  void progressEndsAtTheSizeOfTheSplit() throws IOException {
    LineFile input = open("one\ntwo\n".getBytes(UTF_8));
    List<Long> progress = new ArrayList<>();
    try (RecordReader reader = input.reader(input.whole(), LINE, false, Settings.DEFAULT)) {
      while (reader.next()) {
        progress.add(reader.bytesRead());
      }
    }
    assertThat(progress).containsExactly(4L, 8L);
  }

  @Test
  void oneFieldIsWrittenAsItIs() throws IOException {
    assertThat(
            Fixtures.write(
                new TextOutput(LINE, Settings.DEFAULT),
                Fixtures.record(LINE, "a,\"b\""),
                Fixtures.record(LINE)))
        .isEqualTo("a,\"b\"\n\n");
    assertThatThrownBy(() -> new TextOutput(strings("a", "b"), Settings.DEFAULT))
        .hasMessageEndingWith("have 2: a, b");
  }
}
