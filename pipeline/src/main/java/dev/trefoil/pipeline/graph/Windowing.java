package dev.trefoil.pipeline.graph;

import java.io.Serializable;

/** How event time is cut into windows. All times are in milliseconds. */
public sealed interface Windowing extends Serializable {
  record Global() implements Windowing {}

  /**
   * Windows of one size that start every period. They are fixed windows where the two are equal.
   */
  record Periodic(long size, long period, long offset) implements Windowing {
    /** The start of the earliest window that ends after a time. */
    public long firstStart(long time) {
      return time - size + period - Math.floorMod(time - size - offset, period);
    }
  }

  /** Each record starts a window of the gap's length, and grouping merges those that overlap. */
  record Sessions(long gap) implements Windowing {}
}
