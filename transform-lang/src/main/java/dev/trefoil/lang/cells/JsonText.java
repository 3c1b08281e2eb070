package dev.trefoil.lang.cells;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import org.jspecify.annotations.Nullable;

/**
 * Any value as JSON and back, by the rules of the pipelines' readers and writers. Not thread-safe.
 */
public final class JsonText {
  private final Printer printer;
  private final JsonCursor json = new JsonCursor();
  private final JsonValueReader values;

  public JsonText(Settings settings) {
    // A variant's cell would leave a string bare. A list's printer quotes it, and takes any value.
    printer = Printers.forCell(Field.of("value", new ListType(Primitive.VARIANT)), settings);
    values = new JsonValueReader(Primitive.VARIANT, Field.of("value", Primitive.VARIANT), settings);
  }

  public byte[] print(@Nullable Object value) {
    ByteSink sink = new ByteSink(64);
    if (value == null) {
      sink.append("null");
    } else {
      printer.print(value, sink);
    }
    return sink.toByteArray();
  }

  /**
   * The one value that the UTF-8 text holds.
   *
   * @throws CtlError if it is not JSON, or repeats a key
   */
  public @Nullable Object parse(byte[] text) {
    json.reset(text, 0, text.length);
    try {
      Object value = values.read(json, null);
      json.expectEnd();
      return value;
    } catch (JsonCursor.Malformed e) {
      throw CellParsers.invalidValue(text, 0, text.length, requireNonNull(e.getMessage()));
    }
  }
}
