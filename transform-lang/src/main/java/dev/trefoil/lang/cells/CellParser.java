package dev.trefoil.lang.cells;

import dev.trefoil.lang.runtime.EpochMicros;
import org.jspecify.annotations.Nullable;

/** Makes a value of one type from UTF-8 text that is not empty. It belongs to one thread. */
interface CellParser {
  /**
   * The value, which is null only for JSON's null.
   *
   * @throws CtlError that names the text and the cause, if the text does not fit
   */
  @Nullable Object parse(byte[] bytes, int from, int to);

  /**
   * The usual spelling of a date as {@link EpochMicros}; its NONE where {@link #parse} must decide.
   */
  default long parseDate(byte[] bytes, int from, int to) {
    return EpochMicros.NONE;
  }
}
