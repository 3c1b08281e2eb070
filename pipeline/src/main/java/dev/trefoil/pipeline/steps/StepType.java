package dev.trefoil.pipeline.steps;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.pipeline.graph.Vertex;
import java.util.List;
import java.util.function.Function;

/**
 * A kind of step. The loader, the JSON Schema and the reference all work from these.
 *
 * @param keys those of its {@code config}
 * @param build checks one step's config and adds its vertices; it returns the one whose outputs are
 *     the step's
 */
public record StepType(
    String name,
    Inputs inputs,
    String description,
    List<Key> keys,
    Function<StepSetup, Vertex> build) {
  /** What a step takes. */
  public enum Inputs {
    NONE,
    /** Several are flattened into one. */
    ONE,
    /** Each has an alias. */
    NAMED
  }
}
