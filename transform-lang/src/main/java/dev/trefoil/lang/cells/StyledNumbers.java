package dev.trefoil.lang.cells;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;

/** Reads the numbers of a column in the style that its file shows. */
final class StyledNumbers implements CellParser {
  private final Primitive type;
  private final NumberStyle style;
  private final PlainNumbers plain;
  private final NumberNormalizer respelling;

  StyledNumbers(Field field, NumberStyle style) {
    this.style = style;
    type = (Primitive) field.type();
    plain = new PlainNumbers(type, field.digits());
    respelling = new NumberNormalizer(style.decimalMark());
  }

  @Override
  public Object parse(byte[] bytes, int from, int to) {
    if (!respelling.read(bytes, from, to)) {
      return parseOther(bytes, from, to);
    }
    boolean settled = respelling.hasFraction() ? style.loneFractions() : style.loneGroups();
    if (!settled && NumberNormalizer.isAmbiguous(bytes, from, to)) {
      throw PlainNumbers.ambiguous(type, bytes, from, to);
    }
    try {
      return plain.parse(respelling.plain(), 0, respelling.length());
    } catch (CtlError invalid) {
      if (respelling.hasFraction() && (type == Primitive.INTEGER || type == Primitive.LONG)) {
        throw CellParsers.invalidValue(bytes, from, to, "is not " + NumberFit.noun(type));
      }
      String respelled = CellParsers.quoted(respelling.plain(), 0, respelling.length());
      throw new CtlError(
          invalid.getMessage().replace(respelled, CellParsers.quoted(bytes, from, to)));
    }
  }

  /** NaN and the infinities, or what is to be refused. */
  private Object parseOther(byte[] bytes, int from, int to) {
    for (int at = from; style.decimalMark() == ',' && at < to; at++) {
      if (bytes[at] == '.') {
        throw CellParsers.invalidValue(
            bytes,
            from,
            to,
            "is not "
                + NumberFit.noun(type)
                + " with a decimal comma, which other numbers in the file have;"
                + " set locale to say how they are written");
      }
    }
    return plain.parse(bytes, from, to);
  }
}
