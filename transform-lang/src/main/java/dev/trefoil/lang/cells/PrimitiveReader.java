package dev.trefoil.lang.cells;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.EpochMicros;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import org.jspecify.annotations.Nullable;

/** The fast path of a {@link CellParser}: it reads the usual spellings into a primitive slot. */
final class PrimitiveReader {
  private final Type type;
  private final @Nullable Digits digits;
  private final CellParser parser;

  private PrimitiveReader(Type type, @Nullable Digits digits, CellParser parser) {
    this.type = type;
    this.digits = digits;
    this.parser = parser;
  }

  /** Null where the parser has no fast path. */
  static @Nullable PrimitiveReader of(
      Type type, @Nullable Digits digits, @Nullable CellParser parser) {
    boolean whole = type == Primitive.INTEGER || type == Primitive.LONG;
    boolean plain =
        parser instanceof PlainNumbers
            ? type.isNumeric()
            : parser instanceof StyledNumbers && whole;
    return parser != null && (plain || type == Primitive.DATE)
        ? new PrimitiveReader(type, digits, parser)
        : null;
  }

  /** Says whether it has stored the value of text that is not empty. It refuses nothing. */
  boolean read(byte[] bytes, int from, int to, CtlRecord record, int position) {
    if (type == Primitive.LONG || type == Primitive.INTEGER) {
      return ShortNumbers.readWhole(bytes, from, to, type == Primitive.LONG, record, position);
    }
    if (type == Primitive.DECIMAL) {
      return ShortNumbers.readDecimal(bytes, from, to, digits, record, position);
    }
    if (type == Primitive.NUMBER) {
      return ShortNumbers.readNumber(bytes, from, to, record, position);
    }
    return readDate(bytes, from, to, record, position);
  }

  boolean readDate(byte[] bytes, int from, int to, CtlRecord record, int position) {
    long micros = parser.parseDate(bytes, from, to);
    if (micros == EpochMicros.NONE) {
      return false;
    }
    record.setEpochMicros(position, micros);
    return true;
  }
}
