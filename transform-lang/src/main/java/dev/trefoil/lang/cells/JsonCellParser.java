package dev.trefoil.lang.cells;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cell that holds a list, a map, a record or a variant as JSON text. In a variant, a cell
 * is text unless it is a number, true, false or null, or starts like an array or an object.
 */
final class JsonCellParser implements CellParser {
  private final String typeName;
  private final boolean variant;
  private final JsonValueReader values;
  private final JsonCursor json = new JsonCursor();

  JsonCellParser(Field field, Settings settings) {
    typeName = field.typeName();
    variant = field.type() == Primitive.VARIANT;
    values = new JsonValueReader(field.type(), field, settings);
  }

  @Override
  public @Nullable Object parse(byte[] bytes, int from, int to) {
    CellParsers.checkUtf8(bytes, from, to);
    json.reset(bytes, from, to);
    int first = json.peek();
    if (variant && (first == JsonCursor.END || first == '"')) {
      return CellParsers.parseText(bytes, from, to);
    }
    if (first == JsonCursor.END) {
      return null;
    }
    try {
      Object value = values.read(json, null);
      json.expectEnd();
      return value;
    } catch (CtlError e) {
      throw CellParsers.invalidValue(
          bytes, from, to, "is not a " + typeName + ": " + e.getMessage());
    } catch (JsonCursor.Malformed e) {
      if (variant && first != '[' && first != '{') {
        return CellParsers.parseText(bytes, from, to);
      }
      throw CellParsers.invalidValue(
          bytes, from, to, e.getMessage() + "; a cell holds a " + typeName + " as JSON text");
    }
  }
}
