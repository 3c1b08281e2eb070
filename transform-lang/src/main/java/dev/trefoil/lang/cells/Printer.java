package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.ByteSink;

/** Appends values of one type as UTF-8 text. It belongs to one thread. */
public interface Printer {
  /** Throws {@link CtlError} if the value cannot be written, and may leave a part of it. */
  void print(Object value, ByteSink sink);
}
