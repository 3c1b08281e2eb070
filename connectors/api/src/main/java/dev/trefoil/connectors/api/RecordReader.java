package dev.trefoil.connectors.api;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settlement;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the records of one split, good and bad, for one thread. What it gives is valid
 * until the next call of {@link #next}.
 *
 * <p>A record's location comes in two parts, so that it costs nothing until a message needs it:
 * {@code orders.csv:} and 7, {@code book.xlsx:Sheet1!C} and 7, {@code topic/3:} and 1042, or {@code
 * table orders, row } and 12.
 */
public interface RecordReader extends Closeable {
  /**
   * Moves to the next record, if there is one. A value that does not fit makes a bad record, and is
   * no reason to throw.
   *
   * @throws InputException if the rest of the input cannot be trusted, as when it is cut short
   */
  boolean next() throws IOException;

  /**
   * Null for a good record. For a bad one the field, the value and the cause, but not the place.
   */
  @Nullable String problem();

  /**
   * The good record. It may be one object for all records: {@link CtlRecord#copy} it to keep it.
   */
  CtlRecord record();

  /** The location up to its number. Many records should share one such string. */
  String locationPrefix();

  /** The number that ends the location: a line, a row or an offset. It is not negative. */
  long locationNumber();

  /** Where the record is, as messages and error outputs show it. */
  default String location() {
    return locationPrefix() + locationNumber();
  }

  /** The record as the input spells it, for the error output. It is asked for good records too. */
  String rawText();

  /** The record's time in milliseconds since 1970, if the source {@link Source#hasEventTimes}. */
  default long eventTime() {
    return 0;
  }

  /** How far the reader has come, in the units of {@link Split#size}. */
  default long bytesRead() {
    return 0;
  }

  /**
   * Called once after the last record, and not after a failure. What it gives is committed when the
   * whole run has succeeded and its outputs are in place, and is aborted otherwise. That is how a
   * source acknowledges messages, moves a file or advances a bookmark.
   */
  default List<Settlement> finish() throws IOException {
    return List.of();
  }

  /**
   * Lets go of the input. Whatever it took and did not hand over in {@link #finish} is given back.
   */
  @Override
  void close() throws IOException;
}
