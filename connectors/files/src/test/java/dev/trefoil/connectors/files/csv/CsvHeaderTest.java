package dev.trefoil.connectors.files.csv;

import static dev.trefoil.connectors.files.Fixtures.file;
import static dev.trefoil.connectors.files.Fixtures.read;
import static dev.trefoil.connectors.files.Fixtures.schema;
import static dev.trefoil.connectors.files.Fixtures.strings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Chunk;
import dev.trefoil.connectors.files.io.ChunkScan;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.json.JsonOutput;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvHeaderTest {
  private static LineFile layout(String text) throws IOException {
    return Fixtures.csv(file(text), CsvOptions.DEFAULT);
  }

  @Test
  void inferredFieldsHaveNamesThatCtlCanSpellAndKeepTheirLabels() throws IOException {
    LineFile layout = layout("\ufeff\"Order ID\", Größe (cm),2024,_a\r\n");
    assertThat(layout.inferSchema().fieldNames())
        .containsExactly("Order_ID", "Größe_cm", "_2024", "_a");
    assertThat(layout.inferSchema().fields())
        .extracting(Field::label)
        .containsExactly("Order ID", " Größe (cm)", "2024", "_a");
    assertThat(layout.warnings()).isEmpty();
    assertThat(layout.whole().start()).isEqualTo(layout.whole().end());
  }

  @Test
  void blankAndRepeatedNamesAreMadeUniqueAndStillRead() throws IOException {
    String text = "tel,tel,,tel_2,TEL,%\n1,2,3,4,5,6\n";
    RecordType inferred = layout(text).inferSchema();
    assertThat(inferred.fieldNames())
        .containsExactly("tel", "tel_3", "column_3", "tel_2", "TEL_4", "column_6");
    assertThat(inferred.fields())
        .extracting(Field::label)
        .containsExactly("tel", "tel_3", "column_3", "tel_2", "TEL", "%");
    assertThat(layout(text).warnings())
        .hasSize(4)
        .startsWith(
            "in.csv: column 2 (\"tel\") repeats an earlier name, so it is called tel_3",
            "in.csv: column 3 has no name, so it is called column_3");
    assertThat(read(text, inferred).get(0).values()).containsExactly("1", "2", "3", "4", "5", "6");
  }

  @Test
  void withoutAHeaderColumnsAreNumbered() throws IOException {
    LineFile layout = Fixtures.csv(file("x,y\n"), CsvOptions.DEFAULT.withHeader(false));
    assertThat(layout.inferSchema().fieldNames()).containsExactly("column_1", "column_2");
    assertThat(layout.warnings()).isEmpty();
    assertThat(layout.whole().start()).isZero();
  }

  @Test
  void columnsMatchWhateverTheirOrderCaseAndSpaces() throws IOException {
    String text = "extra, TITLE ,extra,Order ID\n1,2,3,4\n";
    RecordType schema = strings("order_id", "title");
    assertThat(read(text, schema).get(0).values()).containsExactly("4", "2");
    assertThat(layout(text).mismatches(schema, true))
        .hasSize(2)
        .allMatch(
            fault -> fault.startsWith("in.csv: the column \"extra\" is not in the first file"));
  }

  @Test
  void aLabelIsTheColumnsNameAndItsSignsCount() throws IOException {
    RecordType schema = schema(Field.of("price", Primitive.STRING).named("price", "Price $"));
    assertThat(read("Price %,price $\n1,2\n", schema).get(0).values()).containsExactly("2");
    assertThat(layout("Price %\n").mismatches(schema, false))
        .singleElement()
        .asString()
        .startsWith("in.csv: there is no column \"Price $\" (field 'price')");
  }

  @Test
  void fieldsThatDifferOnlyInCaseMatchExactly() throws IOException {
    assertThat(read("X,x\n1,2\n", strings("x", "X")).get(0).values()).containsExactly("2", "1");
    assertThat(layout("x\n").mismatches(strings("x", "X"), false)).hasSize(1);
  }

  @Test
  void missingAndRepeatedColumnsAreExplained() throws IOException {
    assertThat(layout("id,quantiy,ID\n").mismatches(strings("id", "quantity"), false))
        .containsExactly(
            "in.csv: the column 'id' is repeated: it could be column 1 or 3",
            "in.csv: there is no column 'quantity': the header has \"id\", \"quantiy\", \"ID\"; did you mean 'quantiy'?");
    assertThatThrownBy(
            () -> read(file("a;b\n1;2\n"), CsvOptions.DEFAULT.withDelimiter(','), strings("a")))
        .isInstanceOf(InputException.class)
        .hasMessage(
            "in.csv: there is no column 'a': the header has \"a;b\"; set delimiter if \";\" separates the columns");
  }

  @Test
  void anEmptyFileFitsEverySchema() throws IOException {
    for (String text : List.of("", "\ufeff", "\r\n\n")) {
      assertThat(layout(text).isEmpty()).isTrue();
      assertThat(read(text, strings("a"))).isEmpty();
      assertThat(layout(text).splits(List.of())).isEmpty();
    }
    assertThat(layout("a").isEmpty()).isFalse();
  }

  @Test
  void aMalformedHeaderFailsTheFile() {
    assertThatThrownBy(() -> layout("a,\"b\"c\n"))
        .hasMessageStartingWith(
            "in.csv:1: column 2 of the header has text after its closing quote;");
    assertThatThrownBy(() -> layout("a,".repeat(40_000))).hasMessageContaining("40001 columns");
    assertRefused(
        "Größe\n".getBytes(StandardCharsets.ISO_8859_1),
        "\"Gr\\xF6\\xDFe\" is not in the encoding");
  }

  private static void assertRefused(byte[] bytes, String message) {
    assertThatThrownBy(() -> Fixtures.csv(file(bytes), CsvOptions.DEFAULT.withEncoding("UTF-8")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatCrossesToWorkersSurvivesSerialization() throws Exception {
    ByteSource file = file("a\n1\n");
    LineFile layout = copy(Fixtures.csv(file, CsvOptions.DEFAULT));
    ChunkScan scan = copy(layout.scan(new Chunk(layout.whole().start(), layout.whole().end())));
    ByteRange split = copy(layout.splits(List.of(scan)).get(0));
    RecordType type = strings("a");
    assertThat(read(layout, List.of(split), type).get(0).values()).containsExactly("1");
    CtlRecord record = Fixtures.record(type, "x");
    assertThat(Fixtures.write(copy(new CsvOutput(type, Settings.DEFAULT)), record))
        .isEqualTo("a\nx\n");
    assertThat(Fixtures.write(copy(new JsonOutput(type, Settings.DEFAULT, false)), record))
        .isEqualTo("{\"a\":\"x\"}\n");
  }

  private static <T extends Serializable> T copy(T value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
