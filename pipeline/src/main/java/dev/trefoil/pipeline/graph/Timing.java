package dev.trefoil.pipeline.graph;

import java.io.Serializable;

/**
 * What records know of time.
 *
 * @param stamped whether each has an event time
 */
public record Timing(boolean stamped, Windowing windowing) implements Serializable {
  public static final Timing NONE = new Timing(false, new Windowing.Global());

  public boolean isWindowed() {
    return !(windowing instanceof Windowing.Global);
  }
}
