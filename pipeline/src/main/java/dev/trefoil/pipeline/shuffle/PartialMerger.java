package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.IOException;

/** Merges the partial results of one group after another, each into group 0 of its accumulators. */
public final class PartialMerger {
  private final Groups groups;
  private final Accumulator[] accumulators;
  private final CtlRecord partial;
  private final int[] offsets;

  /** The position is the one that the groups set. */
  public PartialMerger(Aggregation aggregation, Groups groups, RecordPosition position) {
    this.groups = groups;
    this.accumulators =
        aggregation.accumulators().apply(new RecordOrigin(position)).toArray(Accumulator[]::new);
    this.partial = Aggregation.partialFor(accumulators);
    this.offsets = Aggregation.offsetsOf(accumulators);
    for (Accumulator accumulator : accumulators) {
      accumulator.grow(1);
    }
  }

  public Accumulator accumulator(int index) {
    return accumulators[index];
  }

  /** Merges the next group, if there is one. */
  public boolean next() throws IOException {
    if (!groups.nextGroup()) {
      return false;
    }
    for (Accumulator accumulator : accumulators) {
      accumulator.reset();
    }
    while (groups.next()) {
      groups.lend(partial);
      for (int i = 0; i < accumulators.length; i++) {
        accumulators[i].mergePartial(0, partial, offsets[i]);
      }
    }
    return true;
  }
}
