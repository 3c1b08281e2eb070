package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.format.Zones;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.TextFormat;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** Chooses the parser for a field. */
final class CellParsers {
  private static final List<String> TRUE = List.of("true", "t", "yes", "y", "1");
  private static final List<String> FALSE = List.of("false", "f", "no", "n", "0");

  private CellParsers() {}

  static CellParser forCell(Field field, Settings settings) {
    if (!(field.type() instanceof Primitive type) || type == Primitive.VARIANT) {
      return new JsonCellParser(field, settings);
    }
    return LocalNumbers.applyTo(field)
        ? new LocalNumbers(field, settings)
        : forScalar(type, field, settings);
  }

  /** For a value that is the field's, or is inside it. Numbers are in plain notation. */
  static CellParser forScalar(Primitive type, Field field, Settings settings) {
    return switch (type) {
      case INTEGER, LONG, NUMBER, DECIMAL -> new PlainNumbers(type, field.digits());
      case DATE -> forDate(field.format(), settings);
      case BOOLEAN -> CellParsers::parseBoolean;
      case BYTE, CBYTE -> CellParsers::parseBase64;
      case STRING, VARIANT -> CellParsers::parseText;
    };
  }

  private static CellParser forDate(TextFormat format, Settings settings) {
    return format.pattern() == null
        ? new IsoDateParser(Zones.of(format.timeZone(), settings.zone()))
        : new FormattedDates(format, settings);
  }

  private static Boolean parseBoolean(byte[] bytes, int from, int to) {
    for (int i = 0; i < TRUE.size(); i++) {
      if (spells(TRUE.get(i), bytes, from, to)) {
        return true;
      }
      if (spells(FALSE.get(i), bytes, from, to)) {
        return false;
      }
    }
    throw invalidValue(bytes, from, to, "is not a boolean: expected true or false");
  }

  private static boolean spells(String word, byte[] bytes, int from, int to) {
    boolean same = to - from == word.length();
    for (int i = 0; same && i < word.length(); i++) {
      same = Character.toLowerCase((char) bytes[from + i]) == word.charAt(i);
    }
    return same;
  }

  private static byte[] parseBase64(byte[] bytes, int from, int to) {
    try {
      return Base64.getDecoder().decode(Arrays.copyOfRange(bytes, from, to));
    } catch (IllegalArgumentException e) {
      throw invalidValue(bytes, from, to, "is not Base64, in which files hold bytes");
    }
  }

  static String parseText(byte[] bytes, int from, int to) {
    checkUtf8(bytes, from, to);
    return new String(bytes, from, to - from, UTF_8);
  }

  static void checkUtf8(byte[] bytes, int from, int to) {
    if (!Utf8.isValid(bytes, from, to)) {
      throw invalidValue(bytes, from, to, Utf8.INVALID);
    }
  }

  /** The error whose message is the text, followed by {@code predicate}. */
  static CtlError invalidValue(byte[] bytes, int from, int to, String predicate) {
    return new CtlError(quoted(bytes, from, to) + " " + predicate);
  }

  static String quoted(byte[] bytes, int from, int to) {
    return Display.quoted(Utf8.show(bytes, from, Math.min(to, from + Utf8.EXCERPT_SIZE)));
  }
}
