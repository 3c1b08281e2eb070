package dev.trefoil.connectors.files.json;

import static dev.trefoil.connectors.files.Fixtures.file;
import static dev.trefoil.connectors.files.Fixtures.schema;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.Fixtures.Row;
import dev.trefoil.connectors.files.csv.CsvOutput;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class JsonInputTest {
  private static final JsonInput JSON = new JsonInput(RecordSizeLimit.DEFAULT_RECORD_SIZE);
  private static final JsonFactory JACKSON = new JsonFactory();
  private static final RecordType ANY = schema(Field.of("v", Primitive.VARIANT));
  private static final RecordType STOCK =
      schema(Field.of("item_name", Primitive.STRING), Field.of("boxes", Primitive.INTEGER));

  private static LineFile open(String text) throws IOException {
    return JSON.open(file(text), null, Settings.DEFAULT);
  }

  private static List<String> read(String text, RecordType type) throws IOException {
    return Fixtures.read(JSON, file(text), type).stream()
        .map(row -> row.line() + ":" + (row.problem() == null ? row.values() : row.problem()))
        .toList();
  }

  private static @Nullable Object value(Random random, int depth) {
    int size = random.nextInt(4);
    return switch (random.nextInt(depth > 2 ? 6 : 8)) {
      case 0 -> null;
      case 1 -> random.nextBoolean();
      case 2 -> random.nextInt() >> random.nextInt(32);
      case 3 -> random.nextLong() | 1L << 40 & ~(1L << 41);
      case 4 -> BigDecimal.valueOf(random.nextLong(), 1 + random.nextInt(25));
      case 5 -> text(random);
      case 6 -> Stream.generate(() -> value(random, depth + 1)).limit(size).toList();
      default -> {
        Map<String, Object> map = new LinkedHashMap<>();
        IntStream.range(0, size).forEach(i -> map.put(text(random), value(random, depth + 1)));
        yield map;
      }
    };
  }

  private static String text(Random random) {
    List<String> pieces =
        List.of("\"", "\\", "\n", "\r", "\0", "}", "]", ",", "é", "😀", "longer than a word");
    return random
        .ints(random.nextInt(5), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(joining());
  }

  @Property(seed = "31", tries = 600)
  void whatIsWrittenInPartsReadsBackEqualWhereverItIsCut(@ForAll long seed, @ForAll boolean array)
      throws IOException {
    Random random = new Random(seed);
    OutputFormat format = new JsonOutput(ANY, Settings.DEFAULT, array);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(format.header());
    List<List<Object>> records = new ArrayList<>();
    for (int part = random.nextInt(4); part > 0; part--) {
      out.write(records.isEmpty() ? new byte[0] : format.separator());
      RecordEncoder encoder = format.encoder(out);
      for (int i = random.nextInt(3); i >= 0; i--) {
        Object value = value(random, 0);
        records.add(Collections.singletonList(value));
        encoder.write(Fixtures.record(ANY, value));
      }
      encoder.flush();
    }
    out.write(format.footer());
    LineFile input = JSON.open(file(out.toByteArray()), ANY, Settings.DEFAULT);
    List<Row> rows = Fixtures.readInChunks(input, 1 + random.nextInt(60), ANY);
    assertThat(rows).extracting(Row::values).isEqualTo(records);
    assertThat(rows)
        .extracting(row -> (int) row.line() - (array ? 2 : 1))
        .isEqualTo(IntStream.range(0, records.size()).boxed().toList());
    assertThat(input.isEmpty()).isEqualTo(records.isEmpty());
    assertThat(Fixtures.read(JSON, Fixtures.piped(file(out.toByteArray())), ANY)).isEqualTo(rows);
  }

  @Property(seed = "32", tries = 5000)
  void aDamagedLineIsGoodExactlyIfJacksonTakesIt(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder line =
        new StringBuilder(
            "{\"a\": [0, -1.50e+2, true, null, {}], \"b\\u00e9\":{\"c\":\"x\\n\\\"\"},\"v\":[false,{\"k\":\"\\u0041\"},10.5]}");
    String signs = "{}[]\",:\\-+.0e1u \tx";
    for (int i = random.nextInt(2); i >= 0; i--) {
      int at = random.nextInt(line.length());
      String sign = random.nextInt(3) == 0 ? "" : "" + signs.charAt(random.nextInt(signs.length()));
      line.replace(at, at + random.nextInt(2), sign);
    }
    List<Row> rows = Fixtures.read(JSON, file("{}\n" + line + "\n{}"), ANY);
    assertThat(rows).hasSize(3);
    assertThat(rows.get(1).problem() == null)
        .as("%s: %s", line, rows.get(1).problem())
        .isEqualTo(isObject(line.toString()));
  }

  private static boolean isObject(String text) throws IOException {
    try (JsonParser json = JACKSON.createParser(text)) {
      boolean object = json.nextToken() == JsonToken.START_OBJECT;
      json.skipChildren();
      return object && json.nextToken() == null;
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  @Test
  void anArrayThatIsCutAnywhereFailsTheFile() {
    String text = "[\n {\"boxes\": 1, \"x\": \"a\\\"]\"},\r\n {\"boxes\": [2]}\n]";
    for (int length = 1; length < text.length(); length++) {
      String cut = text.substring(0, length);
      assertThatThrownBy(() -> read(cut, STOCK))
          .as(cut)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("truncated");
    }
    assertThatThrownBy(() -> read("[{}\n{}]", STOCK))
        .hasMessageStartingWith("in.csv:2: the file is not JSON: expected a comma");
    assertThatThrownBy(() -> read("[{},]", STOCK)).hasMessageContaining("no comma after");
    assertThatThrownBy(() -> read("[{}] x", STOCK)).hasMessageContaining("the end of the file");
    assertThatThrownBy(() -> read("[{\n\"a\":\"x},\n{}]", STOCK))
        .hasMessageStartingWith("in.csv:2: the file is not JSON: a string");
  }

  @Test
  void valuesSurviveEveryPositionOfABufferEnd() throws IOException {
    String item = "{\"v\":\r\n\"\\\\\\\"\"},\r\n";
    int count = 140_000 / item.length();
    for (int shift = 0; shift < item.length(); shift++) {
      List<Row> rows =
          Fixtures.read(JSON, file("[" + " ".repeat(shift) + item.repeat(count) + "{}]"), ANY);
      assertThat(rows.subList(0, count)).extracting(Row::values).containsOnly(List.of("\\\""));
      assertThat(rows.get(count).line()).isEqualTo(2L * count + 1);
    }
  }

  @Test
  void objectsMaySpanLinesAndABrokenLineSpoilsNoOther() throws IOException {
    assertThat(read("{\n \"boxes\": 1\n}\n{\"boxes\":\n2}", STOCK))
        .containsExactly("1:[null, 1]", "4:[null, 2]");
    assertThat(read("{\"boxes\": 1,\n \"item_name\": \"x\"}", STOCK)).containsExactly("1:[x, 1]");
    assertThat(read("{\"boxes\":1\n\n{\"boxes\":2}\n7\n", STOCK))
        .containsExactly(
            "1:\"{\"boxes\":1\" is not JSON at character 11: expected a comma or } but the text ends",
            "3:[null, 2]",
            "4:expected an object but found 7");
    assertThat(read("[1, {\"boxes\":2}, \"a,]\"]", STOCK)).hasSize(3).contains("1:[null, 2]");
    assertThat(open("[{},\n{}]").chunks(1)).isEmpty();
  }

  @Test
  void keysMatchLikeColumnsAndValuesMustFit() throws IOException {
    String text =
        """
        {"Item Name":"nut","other":[{}],"BOXES":"12"}
        {"boxes":3.0,"item_name":0.50}
        {"b\\u006fxes":4}
        {"boxes":2147483648}
        {"boxes":1,"boxes":2}
        {"item_name":["x"]}
        """;
    assertThat(read(text, STOCK))
        .containsExactly(
            "1:[nut, 12]",
            "2:[0.50, 3]",
            "3:[null, 4]",
            "4:field 'boxes': \"2147483648\" is too large for an integer; a long can hold it",
            "5:the key \"boxes\" is repeated",
            "6:field 'item_name': expected string but found an array");
  }

  @Test
  void aFieldThatNoObjectFillsIsWarnedOf() throws IOException {
    assertThat(
            JSON.open(file("{\"item_name\":\"x\",\"boxs\":1}"), STOCK, Settings.DEFAULT).warnings())
        .containsExactly(
            "in.csv: none of the first objects has the key \"boxes\"; did you mean 'boxs'?");
  }

  @Test
  void theFirstThousandObjectsGiveTheFieldsAndALaterKeyIsNotDropped() throws IOException {
    String filler = "{\"a\":\"" + "x".repeat(2000) + "\"}\n";
    LineFile input =
        open(filler.repeat(999) + "{\"Order ID\":1,\"A\":2,\"\":3}\n{\"a\":1,\"late\":2}\n");
    assertThat(input.inferSchema().fieldNames())
        .containsExactly("a", "Order_ID", "A_2", "column_4");
    List<Row> rows = Fixtures.readInferred(input);
    assertThat(rows.get(999).values()).containsExactly(null, 1, 2, 3);
    assertThat(rows.get(1000).problem()).contains("\"late\"", "set schema");
  }

  @Test
  void plainTextStaysBytesAndAScalarVariantIsAPlainCell() throws IOException {
    LineFile input = open("{\"v\":\"=a\"}\n{\"v\":\"+\\\"\"}\n{\"v\":-1.50}\n{\"v\":[\"b\"]}");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RecordEncoder csv = new CsvOutput(ANY, Settings.DEFAULT, ',', true, true).encoder(out);
    try (RecordReader reader = input.reader(input.whole(), ANY, true, Settings.DEFAULT)) {
      while (reader.next()) {
        assertThat(reader.record().slot(0) instanceof RawText)
            .isEqualTo(reader.locationNumber() == 1);
        csv.write(reader.record());
      }
    }
    csv.flush();
    assertThat(out.toString(UTF_8)).isEqualTo("'=a\n\"'+\"\"\"\n-1.50\n\"[\"\"b\"\"]\"\n");
  }

  @Test
  void anEncodingMayBeNamed() throws IOException {
    byte[] bytes = "{\"v\":\"表\"}".getBytes(Charset.forName("Shift_JIS"));
    assertThat(Fixtures.read(new JsonInput("Shift_JIS", 100), file(bytes), ANY).get(0).values())
        .containsExactly("表");
  }

  @Test
  void limitsAreNamed() throws IOException {
    assertThat(read("{\"x\":" + "[".repeat(100_000) + "}", STOCK).get(0)).contains("500 levels");
    assertThatThrownBy(() -> Fixtures.read(new JsonInput(8), file("[{},\n{\"v\":123456}]"), ANY))
        .hasMessage("in.csv:2: the record is larger than max_record_size (8 bytes)");
  }
}
