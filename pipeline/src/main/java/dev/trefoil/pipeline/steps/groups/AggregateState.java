package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.shuffle.Accumulator;

/** The accumulator of one of Combine's functions. No result depends on how the work was divided. */
abstract class AggregateState extends Accumulator {
  /**
   * Lends a group's final value to a field. It throws a {@link CtlError} if there is none, as on an
   * overflow.
   */
  abstract void result(int group, CtlRecord into, int field);
}
