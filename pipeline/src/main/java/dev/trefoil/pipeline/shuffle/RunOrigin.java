package dev.trefoil.pipeline.shuffle;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The place of a run among all that feed a shuffle. Equal keys are merged in this order, which
 * makes a sort stable.
 *
 * @param input which input of the shuffled step
 * @param rank which stage, among those that feed the input
 * @param unit which unit of work of that stage
 * @param run which run of that unit
 */
public record RunOrigin(int input, int rank, long unit, int run)
    implements Serializable, Comparable<RunOrigin> {
  private static final int UNIT_BITS = 48;

  /** One number that orders the units that feed an input. */
  long unitOrdinal() {
    if (unit >>> UNIT_BITS != 0) {
      throw new IllegalStateException("the key of a unit is too large: " + unit);
    }
    return Math.multiplyExact(1L << UNIT_BITS, rank) | unit;
  }

  RunOrigin next() {
    return new RunOrigin(input, rank, unit, run + 1);
  }

  RunOrigin firstOfUnit() {
    return new RunOrigin(input, rank, unit, 0);
  }

  /** A number that differs from run to run, but not from process to process. */
  long seed() {
    return ((input * 31L + rank) * 1_000_003 + unit) * 1_000_003 + run;
  }

  @Override
  public int compareTo(RunOrigin other) {
    return Arrays.compare(
        new long[] {input, rank, unit, run},
        new long[] {other.input, other.rank, other.unit, other.run});
  }
}
