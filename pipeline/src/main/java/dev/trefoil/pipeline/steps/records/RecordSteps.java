package dev.trefoil.pipeline.steps.records;

import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.validation.ValidateWithSchema;
import java.util.List;

/** The steps of this package. */
public final class RecordSteps implements StepFamily {
  @Override
  public List<StepType> types() {
    return List.of(
        Create.TYPE,
        MapToFields.TYPE,
        Filter.TYPE,
        Explode.TYPE,
        Partition.TYPE,
        Flatten.TYPE,
        ValidateWithSchema.TYPE,
        StripErrorMetadata.TYPE,
        LogForTesting.TYPE);
  }
}
