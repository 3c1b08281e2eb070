package dev.trefoil.connectors.files.csv;

import static dev.trefoil.connectors.files.Fixtures.file;
import static dev.trefoil.connectors.files.Fixtures.strings;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.Fixtures.Row;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DialectTest {
  private static final List<String> ENCODINGS =
      List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252");

  /** The labels, and then each record or its problem, as one line. */
  private static String table(String text, CsvOptions options) throws IOException {
    LineFile input = Fixtures.csv(file(text), options);
    StringBuilder shown =
        new StringBuilder(
            input.inferSchema().fields().stream().map(Field::label).toList().toString());
    for (Row row : Fixtures.readInferred(input)) {
      shown.append(row.problem() == null ? row.values() : "!" + row.line());
    }
    return shown.toString();
  }

  private static String table(String text) throws IOException {
    return table(text, CsvOptions.DEFAULT);
  }

  private static List<String> warnings(String text) throws IOException {
    return Fixtures.csv(file(text), CsvOptions.DEFAULT).warnings();
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(seed = "11", tries = 1500)
  void aTableReadsTheSameHoweverItIsSaved(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> names =
        List.of("Order no", "Größe", "memo", "Town").subList(0, 2 + random.nextInt(3));
    List<String> texts =
        List.of("Köln", "a, b", "x;y", "p|q", "5\" nail", "two\nlines", "7,05", "€ 3", "tab\there");
    List<List<Object>> records = new ArrayList<>();
    for (int i = random.nextInt(6); i >= 0; i--) {
      List<Object> values = new ArrayList<>(List.of(String.valueOf(random.nextInt(5000))));
      names.stream().skip(1).forEach(name -> values.add(pick(random, texts)));
      records.add(values);
    }
    String encoding = pick(random, ENCODINGS);
    String mark = encoding.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "";
    String text = mark + save(random, names, records);
    ByteSource saved = file(text.getBytes(Charset.forName(encoding)));
    ByteSource source = random.nextBoolean() ? Fixtures.piped(saved) : saved;

    LineFile input = Fixtures.csv(source, CsvOptions.DEFAULT);
    RecordType schema = input.inferSchema();
    assertThat(schema.fields()).as(text).extracting(Field::label).isEqualTo(names);
    assertThat(Fixtures.readInferred(input)).as(text).extracting(Row::values).isEqualTo(records);
    LineFile typed = new CsvInput(CsvOptions.DEFAULT).open(source, schema, Settings.DEFAULT);
    assertThat(Fixtures.readInChunks(typed, 1 + random.nextInt(30), schema))
        .as(text)
        .extracting(Row::values)
        .isEqualTo(records);
  }

  private static String save(Random random, List<String> names, List<List<Object>> records) {
    String delimiter = pick(random, List.of(",", ";", "\t", "|"));
    String padding = random.nextBoolean() ? delimiter.repeat(names.size() - 1) : "";
    boolean quoteAll = random.nextInt(4) == 0;
    Function<List<?>, String> row =
        cells ->
            cells.stream()
                .map(Object::toString)
                .map(
                    cell ->
                        quoteAll
                                || cell.contains(delimiter)
                                || cell.contains("\"")
                                || cell.contains("\n")
                            ? "\"" + cell.replace("\"", "\"\"") + "\""
                            : cell)
                .collect(joining(delimiter));
    List<String> lines = new ArrayList<>();
    if (random.nextInt(5) == 0) {
      lines.add("sep=" + delimiter);
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      String title = pick(random, List.of("Orders", "Sales, March 2024", "Printed: 01.04.2024"));
      lines.add(row.apply(List.of(title)) + padding);
    }
    if (random.nextBoolean()) {
      lines.add(padding);
    }
    lines.add(row.apply(names));
    for (List<Object> values : records) {
      lines.add(row.apply(values));
      if (random.nextInt(6) == 0) {
        lines.add(padding);
      }
    }
    String end = pick(random, List.of("\n", "\r\n", "\r"));
    return String.join(end, lines) + (random.nextBoolean() ? end : "");
  }

  @Property(seed = "12", tries = 3000)
  void noLineOfAnyFileVanishesWithoutAWord(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> pieces =
        List.of("a", "b c", "1", "2,5", ",", ";", "\t", "|", "\n", "\n", "\r\n", " ", "é");
    String text =
        Stream.generate(() -> pick(random, pieces)).limit(random.nextInt(40)).collect(joining());
    LineFile input;
    try {
      input = Fixtures.csv(file(text), CsvOptions.DEFAULT);
    } catch (InputException doubt) {
      assertThat(doubt).hasMessageContaining("set delimiter");
      return;
    }
    Set<Long> read = Fixtures.readInferred(input).stream().map(Row::line).collect(toSet());
    List<String> lines = text.lines().toList();
    long unread =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).chars().anyMatch(Character::isLetterOrDigit))
            .filter(i -> !read.contains(i + 1L))
            .count();
    boolean warned = input.warnings().stream().anyMatch(warning -> warning.contains("for a title"));
    assertThat(unread <= 1 || warned).as(text).isTrue();
  }

  @Test
  void theDelimiterIsTheOneThatMakesATable() throws IOException {
    assertThat(table("name;price, net\nnut;1\nbolt;2\n"))
        .isEqualTo("[name, price, net][nut, 1][bolt, 2]");
    assertThat(table("id;price,net\n1;2,5\n2;3,5\n")).isEqualTo("[id, price,net][1, 2,5][2, 3,5]");
    assertThat(table("last, first;age\nNovak, Jo;4\n"))
        .isEqualTo("[last, first, age][Novak, Jo, 4]");
    assertThat(table("a;b\n1;2;3\n4\n")).isEqualTo("[a, b]!2!3");
    assertThat(table("1,5;2,5\n3,5;4,5\n", CsvOptions.DEFAULT.withHeader(false)))
        .isEqualTo("[column_1, column_2][1,5, 2,5][3,5, 4,5]");
    assertThat(table("\"sep=:\"\na:b,c\n1:2,3\n")).isEqualTo("[a, b,c][1, 2,3]");
  }

  @Test
  void twoDelimitersThatFitAlikeAreSettledByTheKeyOrTheSchema() throws IOException {
    String text = "a,b;c\nx,y;z\n";
    assertThatThrownBy(() -> table(text))
        .hasMessage(
            "in.csv:1: the columns could be separated by \",\" or by \";\"; set delimiter to say which");
    assertThat(table(text, CsvOptions.DEFAULT.withDelimiter(';'))).isEqualTo("[a,b, c][x,y, z]");
    assertThat(Fixtures.read(text, strings("c")).get(0).values()).containsExactly("z");
  }

  @Test
  void aHeaderIsNotTakenForATitle() throws IOException {
    assertThat(table("Full name\nNovak, Jo\nWeiss, Al\n")).isEqualTo("[Full name]!2!3");
    assertThat(table("net price\n7,05\n8,10\n")).isEqualTo("[net price]!2!3");
    assertThat(table("name,\nnut,x\nbolt,y\n")).isEqualTo("[name, column_2][nut, x][bolt, y]");
    assertThat(table(",size\nnut,m\nbolt,4\n")).isEqualTo("[column_1, size][nut, m][bolt, 4]");
    assertThat(table("a,b\nx,y,\n1,2,\n3,4,\n")).isEqualTo("[a, b][x, y][1, 2][3, 4]");
    assertThat(table("tags\na;b\nc;d\n")).isEqualTo("[tags][a;b][c;d]");
    assertThat(warnings("tags\na;b\nc;d\n"))
        .singleElement()
        .asString()
        .contains("skip_lines", "\";\"");
  }

  @Test
  void aTitleIsPassedOverWithAWarningUnlessTheSchemaNamesTheHeader() throws IOException {
    String text = "Stock\nAs of:,1 May\n\nitem,count,shelf\nnut,4,a\nbolt,5,b\n";
    assertThat(table(text)).isEqualTo("[item, count, shelf][nut, 4, a][bolt, 5, b]");
    assertThat(warnings(text))
        .singleElement()
        .asString()
        .startsWith("in.csv: line 4 is taken for the header");
    InputFormat format = new CsvInput(CsvOptions.DEFAULT);
    assertThat(format.open(file(text), strings("item"), Settings.DEFAULT).warnings()).isEmpty();
    assertThat(Fixtures.read(text, strings("item"))).extracting(Row::line).containsExactly(5L, 6L);
    assertThat(table(text, CsvOptions.DEFAULT.withSkipLines(0))).isEqualTo("[Stock]!2!4!5!6");
    assertThat(Fixtures.read("Sales\nregion;sales\nwest;4\n", strings("sales")))
        .extracting(Row::values)
        .containsExactly(List.of("4"));
    assertThat(
            format
                .open(file("x,y\n1,2\na,b\n3,4\n"), strings("a", "b"), Settings.DEFAULT)
                .warnings())
        .hasSize(1);
  }

  @Test
  void aSpaceAfterEveryDelimiterIsNoText() throws IOException {
    String text = "id, name, town\n1, \"Weiss,\nAl\",  Graz\n, , \n2,\"\",\"x\"\n";
    assertThat(table(text)).isEqualTo("[id, name, town][1, Weiss,\nAl,  Graz][2, null, x]");
    assertThat(warnings(text)).singleElement().asString().contains("set delimiter to keep it");
    assertThat(table("a, b\n1, x\n", CsvOptions.DEFAULT.withDelimiter(',')))
        .isEqualTo("[a,  b][1,  x]");
    assertThat(table("a, b\n1, x\n2,y\n")).isEqualTo("[a,  b][1,  x][2, y]");
  }

  @Test
  void aQuoteAfterASpaceIsFoundAtEveryPositionOfABufferEnd() throws IOException {
    String row = "x, \"p\nq\"\n";
    for (int shift = 0; shift < row.length(); shift++) {
      String text = "a, b\n" + "y".repeat(shift) + row.repeat(32_000);
      assertThat(
              Fixtures.readInChunks(
                  Fixtures.csv(file(text), CsvOptions.DEFAULT), 150_000, strings("b")))
          .hasSize(32_000)
          .allMatch(read -> read.values().equals(List.of("p\nq")));
    }
  }

  @Test
  void commentsAndBlankLinesAreNoRecords() throws IOException {
    assertThat(
            table(
                "# it's \"x\na,b\n#,\"\n1,\"x\n#y\"\n  \n2,z\n\u001a",
                CsvOptions.DEFAULT.withComment('#')))
        .isEqualTo("[a, b][1, x\n#y][2, z]");
  }

  @Test
  void namesMatchHoweverTheirAccentsAndSpacesAreSpelled() throws IOException {
    assertThat(Fixtures.read("Cafe\u0301\u00a0no\u00a0\n1\n", strings("café_no")))
        .extracting(Row::values)
        .containsExactly(List.of("1"));
  }
}
