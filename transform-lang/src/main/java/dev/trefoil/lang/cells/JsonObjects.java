package dev.trefoil.lang.cells;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads JSON objects, each a text of its own, into records. It belongs to one thread. */
public final class JsonObjects {
  private final JsonCursor json = new JsonCursor();
  private final JsonRecordReader members;

  /** If {@code closed}, a key that the type does not name is an error. Else it is passed over. */
  public JsonObjects(RecordType type, boolean closed, Settings settings) {
    members = new JsonRecordReader(type, closed, settings);
  }

  /**
   * Fills the record, or returns false if the text is only white space. A slot may be {@link
   * RawText}, and is then valid until the next call or until the bytes change.
   *
   * @throws CtlError that names the cause, if the text is no object or does not fit the type
   */
  public boolean read(byte[] bytes, int from, int to, CtlRecord record) {
    json.reset(bytes, from, to);
    int first = json.peek();
    if (first == JsonCursor.END) {
      return false;
    }
    try {
      if (first != '{') {
        String found = json.describe();
        json.expectEnd();
        throw new CtlError("expected an object but found " + found);
      }
      members.read(json, record, true);
      json.expectEnd();
      return true;
    } catch (JsonCursor.Malformed e) {
      throw CellParsers.invalidValue(bytes, from, to, requireNonNull(e.getMessage()));
    }
  }

  /** The keys of an object, or null if the text is not one. */
  public static @Nullable List<String> keys(byte[] bytes, int from, int to) {
    JsonCursor json = new JsonCursor();
    json.reset(bytes, from, to);
    if (json.peek() != '{') {
      return null;
    }
    List<String> keys = new ArrayList<>();
    try {
      for (boolean more = json.enter('}'); more; more = json.more('}')) {
        json.key();
        keys.add(json.text());
        json.skip();
      }
      json.expectEnd();
      return keys;
    } catch (JsonCursor.Malformed | CtlError e) {
      return null;
    }
  }
}
