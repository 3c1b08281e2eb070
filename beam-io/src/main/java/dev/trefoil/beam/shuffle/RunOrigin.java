package dev.trefoil.beam.shuffle;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Where a run stands among all that feed a shuffle. Equal keys are read in this order.
 *
 * @param rank that of the stage, among those that feed the input
 * @param run its number within the unit of work
 */
public record RunOrigin(int input, int rank, long unit, int run)
    implements Serializable, Comparable<RunOrigin> {
  RunOrigin next() {
    return new RunOrigin(input, rank, unit, run + 1);
  }

  @Override
  public int compareTo(RunOrigin other) {
    return Arrays.compare(
        new long[] {input, rank, unit, run},
        new long[] {other.input, other.rank, other.unit, other.run});
  }
}
