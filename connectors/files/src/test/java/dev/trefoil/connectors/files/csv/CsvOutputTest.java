package dev.trefoil.connectors.files.csv;

import static dev.trefoil.connectors.files.Fixtures.record;
import static dev.trefoil.connectors.files.Fixtures.schema;
import static dev.trefoil.connectors.files.Fixtures.strings;
import static dev.trefoil.connectors.files.Fixtures.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.Fixtures.Row;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class CsvOutputTest {
  private static final RecordType PAIR = strings("a", "b");
  private static final RecordType EVERY_TYPE =
      schema(
          Field.of("text", Primitive.STRING).named("text", "A \"text\", or; so"),
          Field.of("small", Primitive.INTEGER),
          Field.of("large", Primitive.LONG),
          Field.of("number", Primitive.NUMBER),
          Field.of("exact", Primitive.DECIMAL),
          Field.of("money", Primitive.DECIMAL).withDigits(new Digits(20, 2)),
          Field.of("local", Primitive.DECIMAL).withFormat(new TextFormat(null, "de.DE", null)),
          Field.of("flag", Primitive.BOOLEAN),
          Field.of("time", Primitive.DATE),
          Field.of("stamp", Primitive.DATE)
              .withFormat(new TextFormat("dd.MM.yyyy, HH:mm:ss.SSS", null, "GMT+2")),
          Field.of("words", new ListType(Primitive.STRING)),
          Field.of("times", new MapType(Primitive.LONG, Primitive.DATE)),
          Field.of("any", Primitive.VARIANT));

  private static CsvOutput csv(RecordType type) {
    return new CsvOutput(type, Settings.DEFAULT);
  }

  @Provide
  Arbitrary<List<List<Object>>> rows() {
    Arbitrary<String> text =
        Arbitraries.of(
                "a",
                ",",
                ";",
                "\"",
                "\n",
                "\r",
                " ",
                "\\",
                "\0",
                "é",
                "€",
                "😀",
                "null",
                "some words")
            .list()
            .ofMinSize(1)
            .ofMaxSize(8)
            .map(pieces -> String.join("", pieces));
    Arbitrary<BigDecimal> decimal =
        Combinators.combine(Arbitraries.longs(), Arbitraries.integers().between(0, 22))
            .as((unscaled, scale) -> BigDecimal.valueOf(unscaled, scale));
    Arbitrary<Instant> time =
        Arbitraries.longs()
            .between(-400_000_000_000_000L, 400_000_000_000_000L)
            .map(Instant::ofEpochMilli);
    List<Arbitrary<?>> columns =
        List.of(
            text,
            Arbitraries.integers(),
            Arbitraries.longs(),
            Arbitraries.oneOf(
                Arbitraries.doubles(), Arbitraries.longs().map(Double::longBitsToDouble)),
            decimal,
            Arbitraries.longs().map(cents -> BigDecimal.valueOf(cents, 2)),
            decimal,
            Arbitraries.of(true, false),
            time,
            Arbitraries.longs()
                .between(-4_000_000_000_000L, 4_000_000_000_000L)
                .map(Instant::ofEpochMilli),
            text.injectNull(0.1).list().ofMaxSize(3),
            Arbitraries.maps(Arbitraries.longs(), time).ofMaxSize(2),
            Arbitraries.<Object>oneOf(
                text.filter(value -> !value.strip().equals("null")),
                Arbitraries.integers(),
                Arbitraries.maps(text, text).ofMaxSize(2)));
    List<Arbitrary<Object>> nullable =
        columns.stream().map(column -> column.asGeneric().injectNull(0.2)).toList();
    return Combinators.combine(nullable).<List<Object>>as(ArrayList::new).list().ofMaxSize(4);
  }

  @Property(seed = "3", tries = 300)
  void whatIsWrittenReadsBackEqual(
      @ForAll("rows") List<List<Object>> rows, @ForAll boolean semicolons) throws IOException {
    char delimiter = semicolons ? ';' : ',';
    String text =
        write(
            new CsvOutput(EVERY_TYPE, Settings.DEFAULT, delimiter, true, false),
            rows.stream().map(row -> record(EVERY_TYPE, row.toArray())).toArray(CtlRecord[]::new));
    List<Row> read =
        Fixtures.read(Fixtures.file(text), CsvOptions.DEFAULT.withDelimiter(delimiter), EVERY_TYPE);
    assertThat(read).extracting(Row::problem).allMatch(Objects::isNull);
    assertThat(read).extracting(Row::values).isEqualTo(rows);
  }

  @Test
  void quotesOnlyWhereItMust() throws IOException {
    assertThat(
            write(
                csv(PAIR),
                record(PAIR, " x;#", "p,q"),
                record(PAIR, "5\"", "r\r"),
                record(PAIR, null, "z")))
        .isEqualTo("a,b\n x;#,\"p,q\"\n\"5\"\"\",\"r\r\"\n,z\n");
  }

  @Test
  void aRecordOfNothingIsNoEmptyRow() throws IOException {
    String text = write(csv(PAIR), record(PAIR, "", null));
    assertThat(text).isEqualTo("a,b\n\"\",\n");
    assertThat(Fixtures.read(text, PAIR).get(0).values()).containsExactly(null, null);
    assertThat(write(csv(strings("a")), record(strings("a")))).isEqualTo("a\n\"\"\n");
  }

  @Test
  void valuesHaveOneSpelling() throws IOException {
    RecordType type =
        schema(
            Field.of("d", Primitive.DECIMAL),
            Field.of("n", Primitive.NUMBER),
            Field.of("t", Primitive.DATE),
            Field.of("b", Primitive.BYTE));
    assertThat(
            write(
                new CsvOutput(type, Settings.DEFAULT, ',', false, false),
                record(
                    type,
                    new BigDecimal("7E+3"),
                    2e23,
                    Instant.ofEpochSecond(1_709_285_400),
                    new byte[] {1, 2, 3}),
                record(type, new BigDecimal("-2.50E-7"), 0.5, Instant.ofEpochMilli(-990))))
        .isEqualTo(
            "7000,2.0E23,2024-03-01T09:30:00Z,AQID\n-0.000000250,0.5,1969-12-31T23:59:59.010Z,\n");
  }

  @Test
  void formatsAndLocalesApply() throws IOException {
    RecordType type =
        schema(
            Field.of("d", Primitive.DECIMAL).withFormat(new TextFormat("#,##0.00", "de.DE", null)),
            Field.of("t", Primitive.DATE)
                .withFormat(new TextFormat("d MMMM yyyy", "de.DE", "Asia/Tokyo")));
    assertThat(
            write(
                csv(type),
                record(type, new BigDecimal("1234.5"), Instant.parse("2024-02-29T20:00:00Z"))))
        .isEqualTo("d,t\n\"1.234,50\",1 März 2024\n");
  }

  @Test
  void forASpreadsheetTextCannotBecomeAFormula() throws IOException {
    RecordType type =
        schema(Field.of("a", Primitive.STRING).named("a", "=a"), Field.of("n", Primitive.INTEGER));
    CtlRecord[] records =
        Stream.of("=A1,2", "+1", "-x", "@y", "\tz", "\rz", "a=b", "")
            .map(text -> record(type, text, -5))
            .toArray(CtlRecord[]::new);
    assertThat(write(new CsvOutput(type, Settings.DEFAULT, ',', true, true), records))
        .isEqualTo(
            "\ufeff'=a,n\n\"'=A1,2\",-5\n'+1,-5\n'-x,-5\n'@y,-5\n'\tz,-5\n\"'\rz\",-5\na=b,-5\n,-5\n");
  }

  @Test
  void aRecordThatCannotBeWrittenLeavesNoBytes() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RecordEncoder encoder = csv(PAIR).encoder(out);
    String large = "é\"".repeat(500_000);
    encoder.write(record(PAIR, "1", "x"));
    assertThatThrownBy(() -> encoder.write(record(PAIR, large, "half \ud83d")))
        .isInstanceOf(CtlError.class)
        .hasMessageStartingWith("field 'b' cannot be written: the text holds half of a character");
    encoder.write(record(PAIR, "2", large));
    assertThat(out.size()).as("what is written before the flush").isPositive();
    encoder.write(record(PAIR, "3", "z"));
    encoder.flush();
    assertThat(out.toString(UTF_8))
        .isEqualTo("1,x\n2,\"" + large.replace("\"", "\"\"") + "\"\n3,z\n");
  }

  @Test
  void aDecimalOfEndlessDigitsIsRefused() {
    RecordType type = schema(Field.of("d", Primitive.DECIMAL));
    assertThatThrownBy(() -> write(csv(type), record(type, new BigDecimal("1E+999999999"))))
        .hasMessage(
            "field 'd' cannot be written: 1E+999999999 has more than 10000 digits when written out");
  }
}
