package dev.trefoil.lang.library.documents;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.trefoil.lang.runtime.CtlError;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes values as compact JSON. */
final class JsonWriter {
  private static final JsonFactory FACTORY = new JsonFactory();

  private JsonWriter() {}

  /** A JSON number that is written with exactly these characters. */
  record Numeral(String text) {}

  static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(json, value, 0);
    } catch (IOException e) {
      throw new CtlError("cannot write JSON: " + e.getMessage(), e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value, int level)
      throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Integer || value instanceof Long) {
      json.writeNumber(((Number) value).longValue());
    } else if (value instanceof Double number) {
      json.writeNumber(number);
    } else if (value instanceof BigDecimal decimal) {
      json.writeNumber(decimal.toPlainString());
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Numeral numeral) {
      json.writeNumber(numeral.text());
    } else if (value instanceof List<?> list) {
      writeArray(json, list, NestingLimit.deeper(level));
    } else {
      Map<?, ?> entries = DocumentValues.entries(value);
      if (entries == null) {
        json.writeString(DocumentValues.text(value));
      } else {
        writeObject(json, entries, NestingLimit.deeper(level));
      }
    }
  }

  private static void writeArray(JsonGenerator json, List<?> list, int level) throws IOException {
    json.writeStartArray();
    for (Object item : list) {
      write(json, item, level);
    }
    json.writeEndArray();
  }

  private static void writeObject(JsonGenerator json, Map<?, ?> map, int level) throws IOException {
    json.writeStartObject();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      json.writeFieldName(DocumentValues.text(entry.getKey()));
      write(json, entry.getValue(), level);
    }
    json.writeEndObject();
  }
}
