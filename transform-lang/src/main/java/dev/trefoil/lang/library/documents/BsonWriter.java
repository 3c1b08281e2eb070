package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Variants;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.bson.BsonBinary;
import org.bson.BsonBinaryWriter;
import org.bson.io.BasicOutputBuffer;
import org.bson.types.Decimal128;
import org.jspecify.annotations.Nullable;

/**
 * Writes values as BSON.
 *
 * <p>The extended form is {@link #EXTENDED_MARK} and a document whose only element is the value. In
 * it, a map is a document whose elements are its keys and values in turn, and a decimal is a symbol
 * that holds its digits. A date that is finer than a millisecond is an element of the code type
 * that holds its ISO 8601 text.
 */
final class BsonWriter {
  /** It stands where a standard document has its length, which cannot be negative. */
  static final int EXTENDED_MARK = -1;

  private final BsonBinaryWriter bson;
  private final boolean extended;

  private BsonWriter(BsonBinaryWriter bson, boolean extended) {
    this.bson = bson;
    this.extended = extended;
  }

  static byte[] standard(Object value) {
    if (DocumentValues.entries(value) == null) {
      throw Variants.mismatch("a map", value);
    }
    BasicOutputBuffer buffer = new BasicOutputBuffer();
    try (BsonBinaryWriter bson = new BsonBinaryWriter(buffer)) {
      new BsonWriter(bson, false).value(value, DocumentPath.TOP);
    }
    return buffer.toByteArray();
  }

  static byte[] extended(Object value) {
    BasicOutputBuffer buffer = new BasicOutputBuffer();
    buffer.writeInt32(EXTENDED_MARK);
    try (BsonBinaryWriter bson = new BsonBinaryWriter(buffer)) {
      bson.writeStartDocument();
      bson.writeName("");
      new BsonWriter(bson, true).value(value, DocumentPath.TOP);
      bson.writeEndDocument();
    }
    return buffer.toByteArray();
  }

  private void value(@Nullable Object value, DocumentPath place) {
    if (value == null) {
      bson.writeNull();
    } else if (value instanceof Integer integer) {
      bson.writeInt32(integer);
    } else if (value instanceof Long whole) {
      bson.writeInt64(whole);
    } else if (value instanceof Double number) {
      bson.writeDouble(number);
    } else if (value instanceof BigDecimal decimal) {
      decimal(decimal, place);
    } else if (value instanceof Boolean truth) {
      bson.writeBoolean(truth);
    } else if (value instanceof Instant date) {
      date(date);
    } else if (value instanceof byte[] bytes) {
      bson.writeBinaryData(new BsonBinary(bytes));
    } else if (value instanceof List<?> list) {
      array(list, place);
    } else {
      Map<?, ?> entries = DocumentValues.entries(value);
      if (entries == null) {
        bson.writeString(value.toString());
      } else {
        document(entries, place);
      }
    }
  }

  private void date(Instant date) {
    if (extended && !date.truncatedTo(ChronoUnit.MILLIS).equals(date)) {
      bson.writeJavaScript(date.toString());
    } else {
      bson.writeDateTime(date.toEpochMilli());
    }
  }

  private void decimal(BigDecimal decimal, DocumentPath place) {
    if (extended) {
      bson.writeSymbol(decimal.toString());
      return;
    }
    try {
      bson.writeDecimal128(new Decimal128(decimal));
    } catch (NumberFormatException e) {
      throw place.error(Display.quoted(decimal) + " does not fit a BSON decimal of 34 digits");
    }
  }

  private void array(List<?> list, DocumentPath place) {
    place.requireRoom();
    bson.writeStartArray();
    for (int i = 0; i < list.size(); i++) {
      value(list.get(i), place.child(i));
    }
    bson.writeEndArray();
  }

  private void document(Map<?, ?> map, DocumentPath place) {
    place.requireRoom();
    bson.writeStartDocument();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object key = entry.getKey();
      if (extended) {
        bson.writeName("");
        value(key, place);
        bson.writeName("");
      } else if (key instanceof String name && name.indexOf('\0') < 0) {
        bson.writeName(name);
      } else {
        throw place.error(
            "a BSON key must be a string without U+0000, but found " + Display.quoted(key));
      }
      value(entry.getValue(), place.child(key));
    }
    bson.writeEndDocument();
  }
}
