package dev.trefoil.connectors.files.json;

import static dev.trefoil.connectors.files.Fixtures.record;
import static dev.trefoil.connectors.files.Fixtures.schema;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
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
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class JsonOutputTest {
  private static final RecordType ANY = schema(Field.of("v", Primitive.VARIANT));

  private static String write(CtlRecord record) throws IOException {
    return Fixtures.write(new JsonOutput(record.type(), Settings.DEFAULT, false), record);
  }

  @Test
  void writesEveryFieldUnderItsLabel() throws IOException {
    TextFormat day = new TextFormat("dd.MM.yyyy", null, null);
    RecordType stop = schema(Field.of("on", Primitive.DATE).named("on", "On").withFormat(day));
    RecordType type =
        schema(
            Field.of("id", Primitive.LONG).named("id", "Order \"ID\""),
            Field.of("sum", Primitive.DECIMAL).withFormat(new TextFormat("0.0", "de", null)),
            Field.of("none", Primitive.STRING),
            Field.of("stops", new ListType(stop)),
            Field.of("seen", new MapType(Primitive.INTEGER, Primitive.DATE)),
            Field.of("raw", Primitive.BYTE));
    CtlRecord unlabelled = record(schema(Field.of("on", Primitive.DATE)), Instant.EPOCH);
    assertThat(
            write(
                record(
                    type,
                    9007199254740995L,
                    new BigDecimal("2.50E-7"),
                    null,
                    Arrays.asList(unlabelled, null),
                    Map.of(4, Instant.EPOCH),
                    new byte[] {1, 2, 3})))
        .isEqualTo(
            """
            {"Order \\"ID\\"":9007199254740995,"sum":0.000000250,"none":null,\
            "stops":[{"On":"01.01.1970"},null],"seen":{"4":"1970-01-01T00:00:00Z"},"raw":"AQID"}
            """);
  }

  @Test
  void aVariantIsWrittenAsWhatItHolds() throws IOException {
    List<Object> items = List.of(true, 1.5, "", Map.of(), record(ANY, List.of()), "é\t\u0001");
    assertThat(write(record(ANY, items)))
        .isEqualTo("{\"v\":[true,1.5,\"\",{},{\"v\":[]},\"é\\t\\u0001\"]}\n");
  }

  @Property(seed = "4", tries = 500)
  void jacksonReadsTextBackEqual(
      @ForAll
          @CharRange(to = '\u00ff')
          @CharRange(from = '\u2020', to = '\u2030')
          @StringLength(max = 30)
          String text)
      throws IOException {
    String line = write(record(ANY, text));
    assertThat(line).containsOnlyOnce("\n");
    try (JsonParser json = new JsonFactory().createParser(line)) {
      json.nextToken();
      json.nextToken();
      assertThat(json.nextTextValue()).isEqualTo(text);
    }
  }

  @Test
  void whatJsonCannotHoldIsRefusedAndLeavesNoBytes() throws IOException {
    Object deep = 1;
    for (int i = 0; i < 500; i++) {
      deep = List.of(deep);
    }
    Map<String, Object> refused =
        Map.of(
            "JSON has no number NaN",
            List.of(1, Double.NaN),
            "a map has the key null",
            Collections.singletonMap(null, 1),
            "the text holds half of a character",
            "\udc00",
            "the value is nested more than 500 levels deep",
            deep);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RecordEncoder encoder = new JsonOutput(ANY, Settings.DEFAULT, false).encoder(out);
    refused.forEach(
        (cause, value) ->
            assertThatThrownBy(() -> encoder.write(record(ANY, value)))
                .hasMessageStartingWith("field 'v' cannot be written: " + cause));
    encoder.write(record(ANY, 1));
    encoder.flush();
    assertThat(out.toString(UTF_8)).isEqualTo("{\"v\":1}\n");
  }
}
