package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.IOException;

/** The entries of a shuffle in the order of their keys, one group of equal keys after another. */
public interface Groups {
  /** Moves to the next group, past what is left of this one. */
  boolean nextGroup() throws IOException;

  /** The group's key, which must not be changed. */
  ByteSink key();

  /** Moves to the group's next entry, and sets the {@link RecordPosition} to the entry's. */
  boolean next() throws IOException;

  /** Which of the vertex's inputs the entry came from. */
  int input();

  /** Fills a record whose text stays in a buffer until {@link #next} has found another entry. */
  void lend(CtlRecord into);

  /** Fills a record with values that may be kept. */
  void read(CtlRecord into);
}
