package dev.trefoil.pipeline.steps.time;

import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepType;
import java.util.List;

/** The steps of this package. */
public final class TimeSteps implements StepFamily {
  @Override
  public List<StepType> types() {
    return List.of(AssignTimestamps.TYPE, WindowInto.TYPE, ExtractWindowingInfo.TYPE);
  }
}
