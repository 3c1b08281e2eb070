package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Variants;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bson.BSONException;
import org.bson.BsonBinaryReader;
import org.bson.BsonType;
import org.bson.types.Decimal128;
import org.jspecify.annotations.Nullable;

/** Reads standard BSON, and the extended form that {@link BsonWriter} describes. */
final class BsonReader {
  private final BsonBinaryReader bson;
  private final int length;
  private final boolean extended;

  private BsonReader(BsonBinaryReader bson, int length, boolean extended) {
    this.bson = bson;
    this.length = length;
    this.extended = extended;
  }

  static @Nullable Object read(byte[] data) {
    ByteBuffer buffer = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    boolean extended = data.length >= Integer.BYTES && buffer.getInt(0) == BsonWriter.EXTENDED_MARK;
    buffer.position(extended ? Integer.BYTES : 0);
    try (BsonBinaryReader bson = new BsonBinaryReader(buffer)) {
      Object value = new BsonReader(bson, data.length, extended).top();
      if (buffer.hasRemaining()) {
        throw new BSONException("more follows the document");
      }
      return value;
    } catch (BSONException | IllegalArgumentException | DateTimeParseException e) {
      throw new CtlError(
          "the data is not valid BSON near byte " + buffer.position() + ": " + e.getMessage(), e);
    }
  }

  private @Nullable Object top() {
    if (!extended) {
      return document(DocumentPath.TOP);
    }
    bson.readStartDocument();
    Object value = nextUnnamed(DocumentPath.TOP);
    bson.readEndDocument();
    return value;
  }

  private @Nullable Object nextUnnamed(DocumentPath place) {
    if (bson.readBsonType() == BsonType.END_OF_DOCUMENT) {
      throw new BSONException("a value is missing");
    }
    bson.skipName();
    return value(place);
  }

  private @Nullable Object value(DocumentPath place) {
    BsonType type = bson.getCurrentBsonType();
    return switch (type) {
      case DOCUMENT -> document(place);
      case ARRAY -> array(place);
      case STRING -> bson.readString();
      case INT32 -> bson.readInt32();
      case INT64 -> bson.readInt64();
      case DOUBLE -> bson.readDouble();
      case DECIMAL128 -> decimal(bson.readDecimal128());
      case BOOLEAN -> bson.readBoolean();
      case DATE_TIME -> Instant.ofEpochMilli(bson.readDateTime());
      case BINARY -> binary();
      case OBJECT_ID -> bson.readObjectId().toHexString();
      case SYMBOL -> extended ? new BigDecimal(bson.readSymbol()) : bson.readSymbol();
      case JAVASCRIPT -> extended ? Instant.parse(bson.readJavaScript()) : bson.readJavaScript();
      case TIMESTAMP -> bson.readTimestamp().getValue();
      case NULL, UNDEFINED -> {
        bson.skipValue();
        yield null;
      }
      default -> throw place.error("CTL has no type for BSON's " + type);
    };
  }

  private Map<@Nullable Object, @Nullable Object> document(DocumentPath place) {
    place.requireRoom();
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    bson.readStartDocument();
    while (bson.readBsonType() != BsonType.END_OF_DOCUMENT) {
      String name = bson.readName();
      if (extended) {
        Object key = Variants.key(value(place.child(name)));
        map.put(key, nextUnnamed(place.child(key)));
      } else {
        map.put(name, value(place.child(name)));
      }
    }
    bson.readEndDocument();
    return map;
  }

  private List<@Nullable Object> array(DocumentPath place) {
    place.requireRoom();
    List<@Nullable Object> list = new ArrayList<>();
    bson.readStartArray();
    while (bson.readBsonType() != BsonType.END_OF_DOCUMENT) {
      list.add(value(place.child(list.size())));
    }
    bson.readEndArray();
    return list;
  }

  private byte[] binary() {
    // The library would allocate whatever size the data declares.
    if (bson.peekBinarySize() > length) {
      throw new BSONException("a binary value is longer than the data");
    }
    try {
      return bson.readBinaryData().getData();
    } catch (NegativeArraySizeException e) {
      throw new BSONException("a binary value has a negative length", e);
    }
  }

  private static Object decimal(Decimal128 decimal) {
    // Through text, because the library refuses to convert a negative zero.
    return decimal.isFinite() && !decimal.isNaN()
        ? new BigDecimal(decimal.toString())
        : (Object) decimal.doubleValue();
  }
}
