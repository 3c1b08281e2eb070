package dev.trefoil.pipeline.shuffle;

import dev.trefoil.pipeline.graph.RecordPosition;

/** Where the record comes from that an {@link Accumulator} is taking. */
public final class RecordOrigin {
  final RecordPosition position;
  long unit;

  RecordOrigin(RecordPosition position) {
    this.position = position;
  }

  /**
   * The place of its unit in the input's order, where {@link SharedGroups} may merge units in
   * another. It is zero where they are always merged in order.
   */
  public long unit() {
    return unit;
  }
}
