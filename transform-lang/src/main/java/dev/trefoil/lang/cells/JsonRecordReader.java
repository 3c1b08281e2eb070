package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON objects into records of one type. Objects mostly have the same keys in the same order,
 * so each key remembers the one that last followed it, and that one is tried first.
 */
final class JsonRecordReader {
  /** Bounds the memory for keys that no field takes, of which there may be any number. */
  private static final int SPARE_KEYS = 1024;

  private static final int LONGEST_KEPT_KEY = 256;

  private static final class ObjectKey {
    final String name;
    final byte[] spelled;
    final int field;
    @Nullable ObjectKey follower;

    ObjectKey(String name, byte[] spelled, int field) {
      this.name = name;
      this.spelled = spelled;
      this.field = field;
    }
  }

  private final RecordType type;
  private final boolean closed;
  private final KeyMatch match;
  private final JsonValueReader[] values;
  private final RawText[] texts;
  private final Map<String, ObjectKey> known = new HashMap<>();
  private final ObjectKey opening = new ObjectKey("", new byte[0], -1);

  /** For each field, the number of the last object that had its key. */
  private final long[] lastSeen;

  private long objects;

  /** If {@code closed}, a key that the type does not name is an error. Else it is passed over. */
  JsonRecordReader(RecordType type, boolean closed, Settings settings) {
    this.type = type;
    this.closed = closed;
    match = new KeyMatch(type);
    values = new JsonValueReader[type.size()];
    texts = new RawText[type.size()];
    lastSeen = new long[type.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = new JsonValueReader(type.field(i).type(), type.field(i), settings);
      texts[i] = new RawText();
    }
  }

  /** Reads the object whose brace is next. If {@code lazy}, plain strings stay in the buffer. */
  void read(JsonCursor json, CtlRecord record, boolean lazy) {
    long object = ++objects;
    int filled = 0;
    ObjectKey key = opening;
    for (boolean more = json.enter('}'); more; more = json.more('}')) {
      ObjectKey expected = key.follower;
      key = expected != null && json.takeKey(expected.spelled) ? expected : readKey(json, key);
      int field = key.field;
      if (field < 0) {
        skipValue(json, key);
      } else if (lastSeen[field] == object) {
        throw JsonValueReader.repeated(key.name);
      } else {
        lastSeen[field] = object;
        filled++;
        if (!values[field].readPrimitive(json, record, field)) {
          Object value = readValue(json, field, lazy);
          record.setSlot(field, value != null ? value : absent(field));
        }
      }
    }
    for (int i = 0; filled < values.length && i < values.length; i++) {
      if (lastSeen[i] != object) {
        record.setSlot(i, absent(i));
      }
    }
  }

  private ObjectKey readKey(JsonCursor json, ObjectKey previous) {
    json.key();
    String name = json.text();
    ObjectKey key = known.get(name);
    if (key == null) {
      byte[] spelled = Arrays.copyOfRange(json.bytes(), json.from() - 1, json.to() + 1);
      key = new ObjectKey(name, spelled, match.fieldOf(name));
      if (known.size() >= values.length + SPARE_KEYS || spelled.length > LONGEST_KEPT_KEY) {
        return key;
      }
      known.put(name, key);
    }
    previous.follower = key;
    return key;
  }

  private void skipValue(JsonCursor json, ObjectKey key) {
    if (closed) {
      throw new CtlError(
          "the key "
              + Display.quoted(key.name)
              + " is in none of the first objects, from which the fields were taken;"
              + " set schema to name the fields");
    }
    json.skip();
  }

  private @Nullable Object readValue(JsonCursor json, int field, boolean lazy) {
    try {
      return values[field].read(json, lazy ? texts[field] : null);
    } catch (CtlError invalid) {
      throw CellReader.inField(type.field(field), invalid.getMessage());
    }
  }

  private @Nullable Object absent(int position) {
    Field field = type.field(position);
    if (field.defaultValue() == null && !field.nullable()) {
      throw CellReader.inField(field, "there is no value, and the field has nullable: false");
    }
    return field.defaultValue();
  }
}
