package dev.trefoil.expansion;

import dev.trefoil.beam.api.TrefoilStep;
import java.util.List;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.schemas.transforms.SchemaTransform;
import org.apache.beam.sdk.schemas.transforms.SchemaTransformProvider;
import org.apache.beam.sdk.values.Row;

/** Offers the steps that take an input. */
public class StepProvider implements SchemaTransformProvider {
  @Override
  public String identifier() {
    return "beam:schematransform:dev.trefoil:step:v1";
  }

  @Override
  public String description() {
    return "Runs a step of Trefoil, such as a Map in CTL, on rows.";
  }

  @Override
  public List<String> inputCollectionNames() {
    return List.of(TrefoilStep.INPUT);
  }

  @Override
  public List<String> outputCollectionNames() {
    return List.of(TrefoilStep.OUTPUT);
  }

  @Override
  public Schema configurationSchema() {
    return StepSettings.SCHEMA;
  }

  @Override
  public SchemaTransform from(Row config) {
    return StepSettings.transformOf(config);
  }
}
