package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.IOException;

/** Takes the entries of a shuffle. Each also carries the current {@link RecordPosition}. */
public interface EntryWriter {
  void add(ByteSink key, CtlRecord record) throws IOException;

  /** Adds to a key the bytes that order this unit of work among all that feed the shuffle. */
  void appendOrigin(ByteSink key);
}
