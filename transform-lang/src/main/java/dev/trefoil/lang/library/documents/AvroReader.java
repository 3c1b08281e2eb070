package dev.trefoil.lang.library.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Reads one Avro value. It trusts no length in the data further than the data goes. */
final class AvroReader {
  /** Items such as nulls take no bytes, so a few bytes could claim any number of them. */
  private static final int MAX_EMPTY_ITEMS = 1_000_000;

  private final ByteArrayInputStream input;
  private final BinaryDecoder avro;
  private final ZoneId zone;
  private long itemsLeft;

  private AvroReader(byte[] data, ZoneId zone) {
    this.input = new ByteArrayInputStream(data);
    this.avro = DecoderFactory.get().directBinaryDecoder(input, null);
    this.zone = zone;
    this.itemsLeft = (long) data.length + MAX_EMPTY_ITEMS;
  }

  static @Nullable Object read(CallSite site, byte[] data, String schema) {
    AvroReader reader = new AvroReader(data, site.settings().zone());
    Object value = reader.value(AvroSchemas.parsed(site, schema), DocumentPath.TOP);
    int left = reader.input.available();
    if (left > 0) {
      throw new CtlError(
          "the Avro value ends after " + (data.length - left) + " of " + data.length + " bytes");
    }
    return value;
  }

  private @Nullable Object value(Schema schema, DocumentPath place) {
    AvroSchemas.refuseDuration(schema, place);
    try {
      return switch (schema.getType()) {
        case NULL -> null;
        case BOOLEAN -> truth();
        case INT -> whole(schema, avro.readInt());
        case LONG -> whole(schema, avro.readLong());
        case FLOAT -> (double) avro.readFloat();
        case DOUBLE -> avro.readDouble();
        case STRING -> string();
        case BYTES -> binary(schema, bytes(avro.readLong()));
        case FIXED -> binary(schema, bytes(schema.getFixedSize()));
        case ENUM -> chosen(schema.getEnumSymbols());
        case UNION -> value(chosen(schema.getTypes()), place);
        case ARRAY -> array(schema.getElementType(), place);
        case MAP -> map(schema.getValueType(), place);
        case RECORD -> record(schema, place);
      };
    } catch (EOFException e) {
      throw place.error("the data ends within Avro's " + AvroSchemas.name(schema));
    } catch (IOException
        | AvroRuntimeException
        | ArithmeticException
        | UnsupportedOperationException e) {
      throw place.error(
          "the data is not Avro's " + AvroSchemas.name(schema) + ": " + e.getMessage());
    }
  }

  private boolean truth() throws IOException {
    byte value = bytes(1)[0];
    if (value != 0 && value != 1) {
      throw new IOException("it is " + value);
    }
    return value == 1;
  }

  private Object whole(Schema schema, Number count) {
    AvroTime time = AvroTime.of(schema);
    return time == null ? count : time.toDate(count.longValue(), zone);
  }

  private String string() throws IOException {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes(avro.readLong()))).toString();
    } catch (CharacterCodingException e) {
      throw new IOException("its text is not UTF-8", e);
    }
  }

  private byte[] bytes(long length) throws IOException {
    if (length < 0) {
      throw new IOException("its length is negative");
    }
    if (length > input.available()) {
      throw new EOFException();
    }
    return input.readNBytes((int) length);
  }

  private static Object binary(Schema schema, byte[] bytes) throws IOException {
    if (!(schema.getLogicalType() instanceof LogicalTypes.Decimal decimal)) {
      return bytes;
    }
    if (bytes.length == 0) {
      throw new IOException("it has no digits");
    }
    return new BigDecimal(new BigInteger(bytes), decimal.getScale());
  }

  private <T> T chosen(List<T> choices) throws IOException {
    int index = avro.readInt();
    if (index < 0 || index >= choices.size()) {
      throw new IOException("it has no choice " + index);
    }
    return choices.get(index);
  }

  private List<@Nullable Object> array(Schema items, DocumentPath place) throws IOException {
    place.requireRoom();
    List<@Nullable Object> list = new ArrayList<>();
    for (long count = avro.readArrayStart(); count != 0; count = avro.arrayNext()) {
      itemsLeft -= count;
      if (itemsLeft < 0) {
        throw new IOException("it claims " + count + " items");
      }
      for (long i = 0; i < count; i++) {
        list.add(value(items, place.child(list.size())));
      }
    }
    return list;
  }

  private Map<String, @Nullable Object> map(Schema values, DocumentPath place) throws IOException {
    place.requireRoom();
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (long count = avro.readMapStart(); count != 0; count = avro.mapNext()) {
      for (long i = 0; i < count; i++) {
        String key = string();
        map.put(key, value(values, place.child(key)));
      }
    }
    return map;
  }

  private Map<String, @Nullable Object> record(Schema schema, DocumentPath place) {
    place.requireRoom();
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (Schema.Field field : schema.getFields()) {
      map.put(field.name(), value(field.schema(), place.child(field.name())));
    }
    return map;
  }
}
