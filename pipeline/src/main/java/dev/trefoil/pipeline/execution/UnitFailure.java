package dev.trefoil.pipeline.execution;

import java.io.Serializable;

/** A unit that has failed, with the message for users. */
record UnitFailure(UnitId unit, String message) implements Serializable {
  boolean precedes(UnitId other) {
    return unit.compareTo(other) < 0;
  }
}
