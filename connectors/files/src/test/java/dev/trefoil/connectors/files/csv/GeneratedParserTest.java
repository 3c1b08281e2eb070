package dev.trefoil.connectors.files.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only a large file gets a generated parser, so the same bytes are read under two sizes. */
class GeneratedParserTest {
  private static final List<String> ODD =
      List.of(
          "",
          " ",
          "\"\"",
          "\"7\"",
          "\"a,b;c\"",
          "\"a\"\"b\"\"\"",
          "\"a\nb\"",
          "\"a\" ",
          "\"a\"b",
          "a\"b",
          "a\tb",
          "#",
          "-",
          "-0",
          "1.234",
          "x,y",
          "\u00c3\u00a9",
          "\u00e9",
          "\n",
          "\r\n",
          "99999999999",
          "1969-12-31",
          "true");
  private static final List<Field> FIELDS =
      List.of(
          Field.of("text", Primitive.STRING),
          Field.of("whole", Primitive.INTEGER).withNullable(false),
          Field.of("big", Primitive.LONG).withDefault(5L),
          Field.of("price", Primitive.DECIMAL).withDigits(new Digits(6, 2)),
          Field.of("ratio", Primitive.NUMBER),
          Field.of("day", Primitive.DATE),
          Field.of("flag", Primitive.BOOLEAN),
          Field.of("unnamed", Primitive.STRING));
  private static final List<String> USUAL =
      List.of("some words", "12", "-3000000000", "4.5", "0.125", "2024-02-29", "yes", "x");

  private record Stream(String text, long size) implements ByteSource {
    @Override
    public String name() {
      return "in.csv";
    }

    @Override
    public boolean seekable() {
      return false;
    }

    @Override
    public InputStream open(long offset) {
      return new ByteArrayInputStream(text.substring((int) offset).getBytes(ISO_8859_1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {",|\"|1", ";|\"|9", "`\t`||8", ",|\"|41"})
  void givesWhatTheGeneralWayGives(char delimiter, Character quote, int columns)
      throws IOException {
    Random random = new Random(columns);
    List<Field> fields =
        new ArrayList<>(List.of(Field.of("absent", Primitive.LONG).withDefault(1L)));
    StringJoiner header = new StringJoiner("" + delimiter, "", "\n");
    for (int i = 0; i < columns; i++) {
      Field field = FIELDS.get(i % FIELDS.size());
      header.add(field.name() + i);
      if (!field.name().equals("unnamed")) {
        fields.add(0, field.named(field.name() + i, field.name() + i));
      }
    }
    StringBuilder text = new StringBuilder(header.toString());
    for (int row = 0; text.length() < 1_300_000; row++) {
      StringJoiner line = new StringJoiner("" + delimiter, "", row % 7 == 0 ? "\r\n" : "\n");
      for (int i = 0; i < columns; i++) {
        line.add(
            row > 2000 && random.nextInt(3 * columns) == 0
                ? ODD.get(random.nextInt(ODD.size()))
                : USUAL.get(i % USUAL.size()));
      }
      text.append(line);
    }
    InputFormat format =
        new CsvInput(
            new CsvOptions(
                delimiter, quote, null, "UTF-8", true, 0, null, '#', List.of(), true, null, false,
                1 << 20));
    RecordType type = new RecordType("Row", fields);

    assertThat(read(format, new Stream(text.toString(), 1 << 30), type))
        .isEqualTo(read(format, new Stream(text.toString(), text.length()), type));
  }

  private static List<String> read(InputFormat format, ByteSource file, RecordType type)
      throws IOException {
    List<String> records = new ArrayList<>();
    try (RecordReader reader =
        format
            .open(file, type, Settings.DEFAULT)
            .read(ReadRequest.of(type, false, Settings.DEFAULT))) {
      while (reader.next()) {
        records.add(
            reader.location()
                + reader.rawText()
                + (reader.problem() == null ? reader.record() : reader.problem()));
      }
    }
    return records;
  }
}
