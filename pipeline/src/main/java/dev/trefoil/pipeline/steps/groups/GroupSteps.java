package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepType;
import java.util.List;

/** The steps of this package. */
public final class GroupSteps implements StepFamily {
  @Override
  public List<StepType> types() {
    return List.of(Combine.TYPE, Join.TYPE, Sort.TYPE, Distinct.TYPE, AssertEqual.TYPE);
  }
}
