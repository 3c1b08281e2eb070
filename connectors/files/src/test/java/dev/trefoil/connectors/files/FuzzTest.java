package dev.trefoil.connectors.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.files.Fixtures.Row;
import dev.trefoil.connectors.files.csv.CsvInput;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.connectors.files.json.JsonInput;
import dev.trefoil.connectors.files.json.JsonOutput;
import dev.trefoil.lang.cells.Cells;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.lang.types.Type;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Feeds damaged input to the readers. {@code -Dmutants=1000000} makes it a long search. */
class FuzzTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 3000);

  private static final List<String> PIECES =
      Stream.concat(
              ",;\t|\"'\n\r \\{}[]:.-+eETZW0159%#é€\u00a0\ufeff\0"
                  .chars()
                  .mapToObj(Character::toString),
              Stream.of(
                  "\"\"",
                  "\r\n",
                  "\\u",
                  "\\ud800",
                  "null",
                  "sep=",
                  "e999999999",
                  "e-2147483648",
                  "9".repeat(20),
                  "😀"))
          .toList();

  private static final RecordType TABLE =
      Fixtures.schema(
          Field.of("id", Primitive.INTEGER),
          Field.of("name", Primitive.STRING),
          Field.of("price", Primitive.DECIMAL),
          Field.of("day", Primitive.DATE));

  private static final List<String> TABLES =
      List.of(
          "id,name,price,day\n1,\"a, \"\"b\"\"\",1.50,2024-03-01\n2,\"two\nlines\",,2024-03-01T09:30:00Z\n3,é,7,\n",
          "Sales\r\n\r\nid;name;price;day\r\n1;Köln;1.234,50;2024-03-01\r\n;;;\r\n2;x;0,5;20240301\r\n",
          "\ufeffsep=|\rid|name|price|day\r1|a|\"1,234.5\"|\r2|b|3|2024-W09-5",
          "name\tid\tday\tprice\textra\n5\" nail\t 1 \t\t1 234,5\tx\n");

  private static final List<String> OBJECTS =
      List.of(
          "{\"id\":1,\"name\":\"a\\n\\u00e9\",\"price\":1.5e2,\"day\":\"2024-03-01\"}\n{\"id\":2,\"name\":null}\n{}\n",
          "[\n {\"id\": 1, \"name\": \"]\\\"\", \"more\": [{\"a\": [true]}]},\n {\"price\": -0.10}\n]\n",
          "{\n  \"id\": 1,\n  \"name\": \"}\"\n}\n{\n  \"id\": 2\n}");

  private record Cell(Field field, String text) {}

  private static final List<Cell> CELLS =
      List.of(
          cell(Primitive.INTEGER, null, null, "-2147483648"),
          cell(Primitive.LONG, null, "de.DE", "1.234.567"),
          cell(Primitive.NUMBER, null, null, "-1.25e-7"),
          cell(Primitive.DECIMAL, null, null, "12345678901234567.80"),
          new Cell(Field.of("v", Primitive.DECIMAL).withDigits(new Digits(12, 2)), "1234.50"),
          cell(Primitive.DECIMAL, null, "fr.FR", "1\u00a0234,5"),
          cell(Primitive.DECIMAL, "#,##0.00 %", null, "1,234.50 %"),
          cell(Primitive.DATE, null, null, "2024-02-29T23:59:59.250+01:00"),
          cell(Primitive.DATE, null, null, "2020-W53-7"),
          cell(Primitive.DATE, null, null, "+12024-366"),
          cell(Primitive.DATE, "yyyy-MM-dd HH:mm:ss", null, "2024-02-29 23:59:59"),
          cell(Primitive.DATE, "d MMM yyyy", "de.DE", "1 Mai 2024"),
          cell(Primitive.DATE, "joda:dd/MM/yy HH:mm Z", null, "29/02/24 10:00 +0100"),
          cell(Primitive.VARIANT, null, null, "{\"a\":[1,2.50,\"x\"]}"),
          cell(new ListType(Primitive.DECIMAL), null, null, "[1.5,null,2e3]"));

  /** Says whether the input was accepted. */
  private interface Trial {
    boolean run(Random random) throws IOException;
  }

  @Test
  void aDamagedTableIsRefusedOrReadsTheSameHoweverItArrives() {
    fuzz(random -> readsAlike(new CsvInput(CsvOptions.DEFAULT), TABLES, random));
  }

  @Test
  void damagedJsonIsRefusedOrReadsTheSameHoweverItArrives() {
    fuzz(random -> readsAlike(new JsonInput(RecordSizeLimit.DEFAULT_RECORD_SIZE), OBJECTS, random));
  }

  @Test
  void aDamagedCellIsRefusedOrItsValueCanBeWrittenAndReadBack() {
    fuzz(
        random -> {
          Cell cell = pick(CELLS, random);
          String text = mutate(cell.text(), random);
          Object value;
          try {
            value = Cells.parse(cell.field(), text, Settings.DEFAULT);
          } catch (CtlError refusal) {
            assertThat(refusal).hasMessageContaining("'v'").hasMessageNotContaining("Exception");
            return false;
          }
          RecordType plain = Fixtures.schema(cell.field().withFormat(TextFormat.DEFAULT));
          String json =
              Fixtures.write(
                  new JsonOutput(plain, Settings.DEFAULT, false), Fixtures.record(plain, value));
          Row back =
              Fixtures.read(
                      new JsonInput(RecordSizeLimit.DEFAULT_RECORD_SIZE),
                      Fixtures.file(json),
                      plain)
                  .get(0);
          assertThat(back.problem()).as(text).isNull();
          assertThat(
                  Fixtures.write(
                      new JsonOutput(plain, Settings.DEFAULT, false),
                      Fixtures.record(plain, back.values().get(0))))
              .as(text)
              .isEqualTo(json);
          return true;
        });
  }

  @Test
  void isoDatesAreThoseOfTheJdk() {
    Field field = Field.of("v", Primitive.DATE);
    fuzz(
        random -> {
          char[] letters = "2024-02-19T13:29:59.250+01:30".toCharArray();
          for (int i = 0; i < letters.length; i++) {
            if (Character.isDigit(letters[i]) && random.nextInt(5) == 0) {
              letters[i] = (char) ('0' + random.nextInt(10));
            }
          }
          String text = new String(letters);
          Object expected;
          try {
            expected = OffsetDateTime.parse(text).toInstant();
          } catch (DateTimeParseException e) {
            assertThatThrownBy(() -> Cells.parse(field, text, Settings.DEFAULT), text)
                .isInstanceOf(CtlError.class);
            return false;
          }
          assertThat(Cells.parse(field, text, Settings.DEFAULT)).as(text).isEqualTo(expected);
          return true;
        });
  }

  @Test
  void numbersAreWrittenAsTheJdkWritesThem() throws IOException {
    RecordType type =
        Fixtures.schema(Field.of("a", Primitive.LONG), Field.of("b", Primitive.DECIMAL));
    OutputFormat format = new JsonOutput(type, Settings.DEFAULT, false);
    Random random = new Random(1);
    for (int i = 0; i < MUTANTS; i++) {
      long whole = random.nextLong() >> random.nextInt(Long.SIZE);
      BigDecimal decimal = BigDecimal.valueOf(whole, random.nextInt(30) - 5);
      assertThat(Fixtures.write(format, Fixtures.record(type, whole, decimal)))
          .isEqualTo("{\"a\":" + whole + ",\"b\":" + decimal.toPlainString() + "}\n");
    }
  }

  private static void fuzz(Trial trial) {
    int accepted = 0;
    Random seeds = new Random(1);
    for (int mutant = 0; mutant < MUTANTS; mutant++) {
      try {
        accepted += trial.run(new Random(seeds.nextLong())) ? 1 : 0;
      } catch (IOException | RuntimeException | AssertionError e) {
        fail("mutant " + mutant + ": " + e, e);
      }
    }
    assertThat(accepted).as("accepted mutants").isBetween(MUTANTS / 20, MUTANTS - MUTANTS / 20);
  }

  private static boolean readsAlike(InputFormat format, List<String> samples, Random random)
      throws IOException {
    String text = mutate(pick(samples, random), random);
    byte[] bytes =
        text.getBytes(
            random.nextInt(4) > 0
                ? UTF_8
                : Charset.forName(pick(List.of("UTF-16", "UTF-16LE", "windows-1252"), random)));
    if (random.nextInt(4) == 0 && bytes.length > 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    ByteSource file = Fixtures.file(bytes);
    attempt(() -> Fixtures.readInferred((LineFile) format.open(file, null, Settings.DEFAULT)));
    Optional<List<Row>> whole = attempt(() -> Fixtures.read(format, file, TABLE));
    assertThat(attempt(() -> Fixtures.read(format, Fixtures.piped(file), TABLE)))
        .as("piped: %s", text)
        .isEqualTo(whole);
    assertThat(
            attempt(
                () ->
                    Fixtures.readInChunks(
                        (LineFile) format.open(file, TABLE, Settings.DEFAULT),
                        1 + random.nextInt(40),
                        TABLE)))
        .as("in chunks: %s", text)
        .isEqualTo(whole);
    return whole.isPresent();
  }

  private interface Reading {
    List<Row> rows() throws IOException;
  }

  /** Nothing if the whole file is refused, with its name. */
  private static Optional<List<Row>> attempt(Reading reading) throws IOException {
    try {
      return Optional.of(reading.rows());
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageStartingWith("in.csv");
      return Optional.empty();
    }
  }

  private static String mutate(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(random.nextInt(8) == 0 ? 30 : 2));
      text.replace(
          from,
          to,
          switch (random.nextInt(5)) {
            case 0 -> "";
            case 1 -> text.substring(from, to).repeat(2);
            default -> pick(PIECES, random);
          });
    }
    return text.toString();
  }

  private static <T> T pick(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }

  private static Cell cell(
      Type type, @Nullable String pattern, @Nullable String locale, String text) {
    return new Cell(Field.of("v", type).withFormat(new TextFormat(pattern, locale, null)), text);
  }
}
