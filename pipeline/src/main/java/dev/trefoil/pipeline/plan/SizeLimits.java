package dev.trefoil.pipeline.plan;

import java.io.Serializable;

/**
 * How work is divided. No result depends on these, but for the order of a join's records on {@code
 * broadcast}.
 *
 * @param split the bytes that one unit of work reads, from files or from a shuffle
 * @param run the most bytes that a unit sorts in memory at once
 * @param broadcast the largest input of a join, as estimated before the run, that is sent to every
 *     worker instead of being shuffled
 * @param memory a cap on the memory budget, which each process otherwise takes from its heap
 * @param fanOut the most pieces that one sorted run is split into
 * @param workers about how many units can run at once
 */
public record SizeLimits(long split, long run, long broadcast, long memory, int fanOut, int workers)
    implements Serializable {
  private static final int FAN_OUT = 128;
  private static final int MANY_WORKERS = Integer.MAX_VALUE;
  private static final int FEWEST_PARALLEL_READERS = 4;

  /** A second level moves all bytes again, so partitions first grow to this many splits. */
  private static final int SPLITS_PER_PARTITION = 4;

  public SizeLimits(long split, long run, long broadcast, long memory) {
    this(split, run, broadcast, memory, FAN_OUT);
  }

  public SizeLimits(long split, long run, long broadcast, long memory, int fanOut) {
    this(split, run, broadcast, memory, fanOut, MANY_WORKERS);
  }

  public static SizeLimits standard() {
    return new SizeLimits(
        8 << 20,
        24 << 20,
        8 << 20,
        Long.MAX_VALUE,
        FAN_OUT,
        Runtime.getRuntime().availableProcessors());
  }

  /** The same limits for a cluster, whose size the launcher does not know. */
  public SizeLimits onCluster() {
    return new SizeLimits(split, run, broadcast, memory, fanOut, MANY_WORKERS);
  }

  /**
   * Whether an input of this size is better parsed in parallel, and sent to a step that runs in
   * order, than parsed by that step's own unit. Sending a record costs about as much as parsing it,
   * which only a large input and several workers make up for.
   */
  boolean repaysParallelReading(double bytes) {
    return workers >= FEWEST_PARALLEL_READERS && bytes > (double) FEWEST_PARALLEL_READERS * split;
  }

  /** The most sorted runs that one merge reads at once. */
  public int fanIn() {
    return 4 * fanOut;
  }

  /** In how many levels a shuffle of about this many bytes is partitioned. */
  public int partitionLevels(double bytes) {
    return bytes <= (double) SPLITS_PER_PARTITION * split * fanOut ? 1 : 2;
  }
}
