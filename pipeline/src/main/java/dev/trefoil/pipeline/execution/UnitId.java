package dev.trefoil.pipeline.execution;

import java.io.Serializable;

/** A unit of work. Within a stage, the order of units is that of their records. */
public record UnitId(int stage, long unit) implements Serializable, Comparable<UnitId> {
  @Override
  public int compareTo(UnitId other) {
    return stage != other.stage
        ? Integer.compare(stage, other.stage)
        : Long.compare(unit, other.unit);
  }
}
