package dev.trefoil.lang.cells;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one field, with its default and its rule on nulls. It belongs to one thread.
 */
public final class CellReader {
  private final Field field;
  private final NullValues nullValues;
  private final boolean hasNullValues;
  private final boolean emptyIsNull;
  private final boolean trims;

  /** Null for a string field, whose cells stay bytes. */
  private final @Nullable CellParser parser;

  private final @Nullable PrimitiveReader primitives;
  private final RawText text = new RawText();

  public CellReader(Field field, List<String> nullValues, Settings settings) {
    this(field, nullValues, null, settings);
  }

  /** The style is that of a numeric field with no format or locale; null for plain notation. */
  public CellReader(
      Field field, List<String> nullValues, @Nullable NumberStyle style, Settings settings) {
    this.field = field;
    emptyIsNull = field.nullable() && field.defaultValue() == null;
    this.nullValues = new NullValues(field, nullValues);
    hasNullValues = !this.nullValues.isEmpty();
    if (style != null && field.type().isNumeric() && !LocalNumbers.applyTo(field)) {
      parser = new StyledNumbers(field, style);
    } else {
      parser = field.type() == Primitive.STRING ? null : CellParsers.forCell(field, settings);
    }
    primitives = PrimitiveReader.of(field.type(), field.digits(), parser);
    String pattern = requireNonNullElse(field.format().pattern(), "").replace("'", "");
    trims = parser != null && field.type() != Primitive.VARIANT && pattern.equals(pattern.strip());
  }

  /**
   * What the field's slot is to hold. For a string that is a {@link RawText}, which is valid until
   * the next call or until the bytes change.
   *
   * @throws CtlError that names the field, the value and the cause, if the cell does not fit
   */
  public @Nullable Object read(byte[] bytes, int start, int end) {
    int from = start;
    int to = end;
    if (trims) {
      while (from < to && isSpace(bytes[from])) {
        from++;
      }
      while (from < to && isSpace(bytes[to - 1])) {
        to--;
      }
    }
    if (from == to || nullValues.contains(bytes, from, to)) {
      return absent(bytes, from, to);
    }
    Object value;
    try {
      value = parser != null ? parser.parse(bytes, from, to) : defer(bytes, from, to);
    } catch (CtlError invalid) {
      value = retry(bytes, from, to, invalid);
    }
    return value != null ? value : absent(bytes, from, to);
  }

  /** Which of the methods below suits the field, if any. */
  Optional<String> fastMethod() {
    if (hasNullValues || (parser != null && primitives == null)) {
      return Optional.empty();
    }
    return Optional.of(
        switch ((Primitive) field.type()) {
          case STRING -> "tryText";
          case INTEGER -> "tryInteger";
          case LONG -> "tryLong";
          case DECIMAL -> "tryDecimal";
          case DATE -> "tryDate";
          default -> "tryNumber";
        });
  }

  /** For a {@link RowParser}: it and those after it say whether they have stored a usual cell. */
  public boolean tryText(byte[] bytes, int from, int to, CtlRecord record, int position) {
    text.pointAt(bytes, from, to);
    record.setSlot(position, text);
    return true;
  }

  public boolean tryInteger(byte[] bytes, int from, int to, CtlRecord record, int position) {
    return ShortNumbers.readWhole(bytes, from, to, false, record, position);
  }

  public boolean tryLong(byte[] bytes, int from, int to, CtlRecord record, int position) {
    return ShortNumbers.readWhole(bytes, from, to, true, record, position);
  }

  public boolean tryDecimal(byte[] bytes, int from, int to, CtlRecord record, int position) {
    return ShortNumbers.readDecimal(bytes, from, to, field.digits(), record, position);
  }

  public boolean tryNumber(byte[] bytes, int from, int to, CtlRecord record, int position) {
    return ShortNumbers.readNumber(bytes, from, to, record, position);
  }

  public boolean tryDate(byte[] bytes, int from, int to, CtlRecord record, int position) {
    return requireNonNull(primitives).readDate(bytes, from, to, record, position);
  }

  /** As {@link #read}, into a slot. {@code isUtf8} says that the bytes are known to be valid. */
  public void readInto(
      byte[] bytes, int start, int end, boolean isUtf8, CtlRecord record, int position) {
    if (start < end && (!hasNullValues || !nullValues.contains(bytes, start, end))) {
      if (parser == null && isUtf8) {
        tryText(bytes, start, end, record, position);
        return;
      }
      if (primitives != null && primitives.read(bytes, start, end, record, position)) {
        return;
      }
    }
    if (start == end && emptyIsNull) {
      record.setNull(position);
    } else {
      record.setSlot(position, read(bytes, start, end));
    }
  }

  /** A number, a date or a boolean gets a second try in plain characters. */
  private @Nullable Object retry(byte[] bytes, int from, int to, CtlError invalid) {
    byte[] plain =
        trims && field.type() instanceof Primitive
            ? TypographicSpellings.plain(bytes, from, to)
            : null;
    if (plain == null || parser == null) {
      throw inField(field, invalid.getMessage());
    }
    try {
      return parser.parse(plain, 0, plain.length);
    } catch (CtlError still) {
      throw inField(
          field,
          still
              .getMessage()
              .replace(
                  CellParsers.quoted(plain, 0, plain.length), CellParsers.quoted(bytes, from, to)));
    }
  }

  private RawText defer(byte[] bytes, int from, int to) {
    CellParsers.checkUtf8(bytes, from, to);
    text.pointAt(bytes, from, to);
    return text;
  }

  static boolean isSpace(byte b) {
    return b == ' ' || b == '\t';
  }

  private @Nullable Object absent(byte[] bytes, int from, int to) {
    if (field.defaultValue() == null && !field.nullable()) {
      String cell =
          from == to ? "the cell is empty" : CellParsers.quoted(bytes, from, to) + " means null";
      throw inField(field, cell + ", and the field has nullable: false");
    }
    return field.defaultValue();
  }

  static CtlError inField(Field field, String cause) {
    return new CtlError("field '" + field.name() + "': " + cause);
  }
}
