package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.format.Locales;
import dev.trefoil.lang.format.Zones;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.TextFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A field's values as text, one at a time. {@link CellReader} and {@link Printers} are faster. */
public final class Cells {
  private Cells() {}

  /** What is wrong with the field's format, locale or time zone, for users; null if nothing is. */
  public static @Nullable String checkFormat(Field field, Settings settings) {
    TextFormat format = field.format();
    try {
      Locales.of(format.locale(), settings.locale());
      Zones.of(format.timeZone(), settings.zone());
      CellParsers.forCell(field, settings);
    } catch (CtlError e) {
      return e.getMessage();
    }
    return format.pattern() == null || field.type().isNumeric() || field.holdsDates()
        ? null
        : "a format is for dates and numbers, but this field is of type " + field.typeName();
  }

  /**
   * The value that a cell with this text has, except that empty text stays text in a string field,
   * and that the field's spellings of null do not count.
   *
   * @throws CtlError that names the field, the text and the cause, if the text does not fit
   */
  public static @Nullable Object parse(Field field, String text, Settings settings) {
    if (field.type() == Primitive.STRING) {
      return text;
    }
    byte[] bytes = text.getBytes(UTF_8);
    Field spelledOut = field.withFormat(field.format().withNullValues(null));
    return new CellReader(spelledOut, List.of(), settings).read(bytes, 0, bytes.length);
  }

  /** The text of a cell that holds a value; empty for null. It fails as a {@link Printer} does. */
  public static String print(Field field, @Nullable Object value, Settings settings) {
    ByteSink text = new ByteSink(32);
    try {
      if (value != null) {
        Printers.forCell(field, settings).print(value, text);
      }
    } catch (CtlError cause) {
      throw Printers.unwritable(field, cause);
    }
    return new String(text.array(), 0, text.size(), UTF_8);
  }

  /** Decodes UTF-8, and throws a {@link CtlError} where a decoder would replace bytes. */
  public static String text(byte[] bytes, int from, int to) {
    return CellParsers.parseText(bytes, from, to);
  }
}
