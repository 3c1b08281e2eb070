package dev.trefoil.pipeline.steps;

import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Windowing;
import java.util.List;

/** What holds of time where records of several ports meet. */
public final class Timings {
  private Timings() {}

  public static Timing common(StepSetup setup, List<Port> ports) {
    Windowing windowing = ports.get(0).timing().windowing();
    if (!ports.stream().allMatch(port -> port.timing().windowing().equals(windowing))) {
      throw setup.mistake(
          "the inputs of " + setup.step().name() + " are in different windows",
          "put the same WindowInto before each");
    }
    return new Timing(ports.stream().allMatch(port -> port.timing().stamped()), windowing);
  }
}
