package dev.trefoil.pipeline.graph;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ports of other steps that a step takes, and those that it offers.
 *
 * @param outputs without the one for bad records
 */
public record StepPorts(
    Step step, List<Port> inputs, List<Port> outputs, @Nullable Port errorOutput)
    implements Serializable {
  /** Its outputs, and then the one for bad records. */
  public List<Port> allOutputs() {
    return Stream.concat(outputs.stream(), Stream.ofNullable(errorOutput)).toList();
  }
}
