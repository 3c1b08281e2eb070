package dev.trefoil.pipeline.steps;

import java.util.List;

/** Some kinds of step. Optional modules offer theirs through {@link ServiceLoader}. */
public interface StepFamily {
  List<StepType> types();
}
