package dev.trefoil.connectors.api;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;

/** Stages the records of one attempt at a unit of work, on one thread. */
public interface SinkWriter<R extends Serializable> extends Closeable {
  /**
   * Stages a record, and keeps no reference to it.
   *
   * @throws CtlError if the sink cannot hold one of its values. Nothing of the record is then
   *     staged, and the writer can go on.
   */
  void write(CtlRecord record) throws IOException;

  /** Completes what is staged, so that another process can read it, even if there is no record. */
  R finish() throws IOException;

  /** Frees what the writer holds. It comes last, whether or not the attempt has finished. */
  @Override
  void close() throws IOException;
}
