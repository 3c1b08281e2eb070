package dev.trefoil.connectors.api;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.Flushable;
import java.io.IOException;

/** Writes records to a stream. The last of them reach it only with {@link #flush}. */
public interface RecordEncoder extends Flushable {
  /**
   * Writes a record, and keeps nothing of it.
   *
   * @throws CtlError if the format cannot hold one of its values; no byte of the record is then
   *     written, and the encoder can go on
   */
  void write(CtlRecord record) throws IOException;

  /**
   * Ends the part, and gives the few bytes that an {@link AssembledFormat} needs to know of it,
   * such as the statistics of a row group.
   */
  default byte[] finish() throws IOException {
    flush();
    return new byte[0];
  }
}
