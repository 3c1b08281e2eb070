package dev.trefoil.pipeline.steps;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.pipeline.graph.Vertex;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A kind of step. The loader, the JSON Schema, the reference and the Java API all work from these.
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
    Function<StepSetup, Vertex> build,
    Set<Trait> traits) {

  public StepType(
      String name,
      Inputs inputs,
      String description,
      List<Key> keys,
      Function<StepSetup, Vertex> build,
      Trait... traits) {
    this(name, inputs, description, keys, build, Set.of(traits));
  }

  /** What a step takes. */
  public enum Inputs {
    NONE,
    /** Several are flattened into one. */
    ONE,
    /** Each has an alias. */
    NAMED
  }

  /** What holds for every step of a type, whatever its config. */
  public enum Trait {
    /** It gives its input's fields, unless its config has a schema for the output. */
    KEEPS_FIELDS,
    /** It is a source whose bad records are text. */
    TEXT_SOURCE,
    /** It is a source that reads nothing but the pipeline file, so a test need not mock it. */
    SELF_CONTAINED,
    /** It passes or fails on its whole input, so a preview of the first records skips it. */
    ASSERTS_WHOLE_INPUT,
    /**
     * It needs what only a whole pipeline has: the order of the records, their event times, or
     * several inputs. So it cannot be a transform in someone else's Beam pipeline.
     */
    PIPELINE_ONLY
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
