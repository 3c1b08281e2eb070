package dev.trefoil.expansion;

import java.util.List;

/** Offers the steps that take no input. Beam YAML starts a pipeline only with such a provider. */
public final class SourceProvider extends StepProvider {
  @Override
  public String identifier() {
    return "beam:schematransform:dev.trefoil:source:v1";
  }

  @Override
  public String description() {
    return "Gives the records of one of Trefoil's readers, or of Create or Generate, as rows.";
  }

  @Override
  public List<String> inputCollectionNames() {
    return List.of();
  }
}
