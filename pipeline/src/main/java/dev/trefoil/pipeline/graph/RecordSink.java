package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.runtime.CtlRecord;
import java.io.IOException;

/**
 * Takes records one at a time. A record is only lent: a sink neither changes it nor keeps it, since
 * its owner reuses it.
 */
public interface RecordSink {
  void accept(CtlRecord record) throws IOException;

  /** Comes after the last record. The sinks that this one feeds are still open. */
  default void finish() throws IOException {}

  /** Comes instead of {@link #finish}, or after it, when the work has failed. */
  default void abandon() throws IOException {}
}
