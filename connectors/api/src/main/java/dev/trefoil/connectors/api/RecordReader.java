package dev.trefoil.connectors.api;

import dev.trefoil.lang.runtime.CtlRecord;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A cursor over records, good and bad. What it gives is valid until the next {@link #next}. */
public interface RecordReader extends Closeable {
  /**
   * Moves to the next record, if there is one.
   *
   * @throws InputException if the rest of the file cannot be read
   */
  boolean next() throws IOException;

  /**
   * Null for a good record. For a bad one the field, the value and the cause, but not the place.
   */
  @Nullable String problem();

  /** The good record. It is one object for all records: {@link CtlRecord#copy} it to keep it. */
  CtlRecord record();

  /** The line on which the record starts, from 1. */
  long line();

  /** The record as the file spells it, without the line break that ends it. */
  String rawText();

  /** How far the reader has come in its split, in bytes. */
  default long bytesRead() {
    return 0;
  }
}
