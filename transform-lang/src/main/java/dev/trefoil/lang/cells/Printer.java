package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.EpochMicros;

/** Appends values of one type as UTF-8 text. It belongs to one thread. */
public interface Printer {
  /** Throws {@link CtlError} if the value cannot be written, and may leave a part of it. */
  void print(Object value, ByteSink sink);

  /** As {@link #print}, for a date in the form of {@link EpochMicros}. */
  default void printDate(long micros, ByteSink sink) {
    print(EpochMicros.toInstant(micros), sink);
  }
}
