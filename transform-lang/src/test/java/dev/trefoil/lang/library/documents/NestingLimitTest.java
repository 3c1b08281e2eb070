package dev.trefoil.lang.library.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NestingLimitTest {
  private static final String TOO_DEEP = "nested more than 500 levels";
  private static final String CHAIN =
      """
      {"type": "record", "name": "Link", "fields": [{"name": "a", "type": ["null", "Link"]}]}""";

  private final CallSite site = Sites.in("UTC");

  private static Object maps(int levels) {
    Object value = null;
    for (int i = 0; i < levels; i++) {
      value = Collections.singletonMap("a", value);
    }
    return value;
  }

  private static String json(int levels) {
    return "{\"a\":".repeat(levels) + "null" + "}".repeat(levels);
  }

  private static String xml(int levels) {
    return "<a>".repeat(levels) + "null" + "</a>".repeat(levels);
  }

  private static byte[] avro(int levels) {
    return HexFormat.of().parseHex("02".repeat(levels - 1) + "00");
  }

  @Test
  void fiveHundredLevelsAreAllowed() {
    Object value = maps(500);
    assertThat(TextFunctions.writeJson(value)).isEqualTo(json(500));
    assertThat(TextFunctions.parseJson(json(500))).isEqualTo(value);
    assertThat(XmlFunctions.json2xml(json(500))).isEqualTo(xml(500));
    assertThat(XmlFunctions.xml2json(site, xml(500))).isEqualTo(json(500));
    assertThat(BsonFunctions.parseBson(BsonFunctions.writeBson(value))).isEqualTo(value);
    assertThat(BsonFunctions.parseBson(BsonFunctions.writeExtendedBson(value))).isEqualTo(value);
    assertThat(AvroFunctions.writeAvro(site, value, CHAIN)).isEqualTo(avro(500));
    assertThat(AvroFunctions.parseAvro(site, avro(500), CHAIN)).isEqualTo(value);
    String schema = AvroFunctions.getAvroSchema(value);
    assertThat(AvroFunctions.parseAvro(site, AvroFunctions.writeAvro(site, value, schema), schema))
        .isEqualTo(value);
  }

  @Test
  void oneMoreIsAnError() {
    Object value = maps(501);
    byte[] inner = BsonFunctions.writeBson(maps(500));
    ByteBuffer bson = ByteBuffer.allocate(inner.length + 8).order(ByteOrder.LITTLE_ENDIAN);
    bson.putInt(bson.capacity()).put(new byte[] {3, 'a', 0}).put(inner);
    List<Runnable> calls =
        List.of(
            () -> TextFunctions.writeJson(value),
            () -> TextFunctions.parseJson(json(501)),
            () -> TextFunctions.parseJson("[".repeat(100_000)),
            () -> XmlFunctions.json2xml(json(501)),
            () -> XmlFunctions.xml2json(site, xml(501)),
            () -> BsonFunctions.writeBson(value),
            () -> BsonFunctions.writeExtendedBson(value),
            () -> BsonFunctions.parseBson(bson.array()),
            () -> AvroFunctions.writeAvro(site, value, CHAIN),
            () -> AvroFunctions.parseAvro(site, avro(501), CHAIN),
            () -> AvroFunctions.getAvroSchema(value));
    for (Runnable call : calls) {
      assertThatThrownBy(call::run).isInstanceOf(CtlError.class).hasMessageContaining(TOO_DEEP);
    }
  }

  @Test
  void aFaultBelowManyAmbiguousUnionsIsReported() {
    String schema =
        """
        {"type": "record", "name": "A", "fields": [{"name": "a", "type": ["null", "A",
          {"type": "record", "name": "B", "fields": [{"name": "a", "type": ["A", "B"]}]}]}]}""";
    Object value = "leaf";
    for (int i = 0; i < 499; i++) {
      value = Map.of("a", value);
    }
    Object tree = value;
    assertThatThrownBy(() -> AvroFunctions.writeAvro(site, tree, schema))
        .hasMessageContaining("but found the string \"leaf\"");
  }
}
