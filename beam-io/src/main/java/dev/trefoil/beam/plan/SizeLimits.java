package dev.trefoil.beam.plan;

import java.io.Serializable;

/**
 * How work is cut up, in bytes. No result depends on these but for the order of a join's records.
 *
 * @param slice what one unit of work reads, from files or from a shuffle
 * @param run what a unit sorts in memory at once
 * @param held the largest input of a join that is held in memory instead of shuffled
 * @param memory what waits in memory for a shuffle on the DirectRunner, before the rest goes to
 *     disk
 */
public record SizeLimits(long slice, long run, long held, long memory) implements Serializable {
  public static SizeLimits standard() {
    Runtime jvm = Runtime.getRuntime();
    long run =
        Math.max(1 << 20, Math.min(24 << 20, jvm.maxMemory() / (16L * jvm.availableProcessors())));
    return new SizeLimits(8 << 20, run, 8 << 20, jvm.maxMemory() / 5);
  }
}
