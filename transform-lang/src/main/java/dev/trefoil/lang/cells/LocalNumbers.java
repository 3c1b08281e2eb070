package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.format.NumberPattern;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Reads and writes the numbers of a field that has a format or a locale. */
final class LocalNumbers implements CellParser, Printer {
  /** From so many digits on, spreadsheets show a whole number rounded, with an exponent. */
  private static final int SHORTENED_DIGITS = 12;

  private final Primitive type;
  private final @Nullable Digits digits;
  private final NumberPattern pattern;

  LocalNumbers(Field field, Settings settings) {
    type = (Primitive) field.type();
    digits = field.digits();
    pattern = NumberPattern.of(settings, field.format().pattern(), field.format().locale());
  }

  static boolean applyTo(Field field) {
    return field.type().isNumeric()
        && (field.format().pattern() != null || field.format().locale() != null);
  }

  @Override
  public Object parse(byte[] bytes, int from, int to) {
    NumberFit.checkLength(bytes, from, to);
    String text = CellParsers.parseText(bytes, from, to);
    Number number = pattern.tryParseExact(text);
    if (number instanceof BigDecimal decimal) {
      if (isShortened(decimal)) {
        throw CellParsers.invalidValue(
            bytes,
            from,
            to,
            "is not "
                + NumberFit.noun(type)
                + ": a spreadsheet may have cut its last digits; a decimal reads it as it stands");
      }
      return NumberFit.fit(decimal, type, digits, bytes, from, to);
    }
    if (number == null && type == Primitive.NUMBER && PlainNumbers.isNotFinite(text)) {
      return Double.valueOf(text);
    }
    if (number == null || type != Primitive.NUMBER) {
      throw pattern.mismatch(text, NumberFit.noun(type));
    }
    return number;
  }

  private boolean isShortened(BigDecimal value) {
    return value.scale() < 0
        && (type == Primitive.INTEGER || type == Primitive.LONG)
        && value.signum() != 0
        && value.precision() - value.scale() >= SHORTENED_DIGITS
        && !pattern.isScientific();
  }

  @Override
  public void print(Object value, ByteSink sink) {
    if (value instanceof BigDecimal decimal) {
      Printers.checkLength(decimal);
    }
    sink.append(pattern.formatExact((Number) value));
  }
}
