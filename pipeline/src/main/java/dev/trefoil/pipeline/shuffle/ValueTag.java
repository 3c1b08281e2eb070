package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.runtime.SlotKind;

/** The first byte of an encoded value. The encoding lasts for one job, and is never stored. */
final class ValueTag {
  static final char NULL = 0;
  static final char UTF8 = 1;

  /** Text with half of a surrogate pair, for which there is no UTF-8. */
  static final char UTF16 = 2;

  static final char INTEGER = 3;
  static final char LONG = 4;
  static final char NUMBER = 5;
  static final char DECIMAL = 6;
  static final char LARGE_DECIMAL = 7;
  static final char DATE = 8;
  static final char FALSE = 9;
  static final char TRUE = 10;
  static final char BYTES = 11;
  static final char LIST = 12;
  static final char MAP = 13;
  static final char RECORD = 14;

  /**
   * From here on, a tag is that of a primitive slot: its kind in the upper four bits, and in the
   * lower the number of bytes that follow. So it is read with no loop.
   */
  static final char FIRST_PRIMITIVE = SlotKind.INTEGER << 4;

  private ValueTag() {}
}
