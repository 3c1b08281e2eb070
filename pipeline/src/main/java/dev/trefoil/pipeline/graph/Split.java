package dev.trefoil.pipeline.graph;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** A share of a source's records that one worker can read. */
public interface Split extends Serializable {
  /** About how many bytes of work it is. */
  long size();

  /** Counts each record in, and emits or rejects it. */
  void read(StepRun run) throws IOException;

  /** Whether it only stands for input that is still to come, and so cannot be read. */
  default boolean isPlaceholder() {
    return false;
  }

  /**
   * What must be found out, in parallel, to cut it into slices of a size; nothing if it stays
   * whole.
   */
  default List<Probe> probes(long sliceSize) {
    return List.of();
  }

  /** The smaller slices, in order, given what all the probes found. */
  default List<Split> divide(List<Serializable> findings) {
    return List.of(this);
  }

  /** Looks at one stretch of a slice. */
  interface Probe extends Serializable {
    Serializable run() throws IOException;
  }
}
