package dev.trefoil.pipeline.load;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.schema.Schemas;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import dev.trefoil.pipeline.steps.records.Flatten;
import java.util.Optional;

/**
 * Takes the place of a step with a mistake, where its outputs are known all the same, so that the
 * steps after it are checked in the same run. A pipeline that has one never runs.
 */
final class PlaceholderVertex {
  private PlaceholderVertex() {}

  /** Throws {@link ConfigException} where the outputs are unknown. */
  static Vertex of(StepType type, StepSetup setup) {
    VertexBuilder vertex = setup.vertex(new Flatten());
    Optional<Setting> several = given(type, setup, "outputs", new Shape.Named(Shape.Simple.SCHEMA));
    Optional<Setting> one =
        given(type, setup, "output", Shape.Simple.SCHEMA)
            .or(() -> given(type, setup, "schema", Shape.Simple.SCHEMA));
    Schemas schemas = setup.pipeline().schemas();
    if (given(type, setup, "filename_column", Shape.Simple.TEXT).isPresent()
        || (several.isPresent() && one.isPresent())) {
      throw new ConfigException();
    } else if (several.isPresent()) {
      several
          .get()
          .entries()
          .forEach(entry -> vertex.giving(entry.name(), schemas.read(entry, entry.name()).type()));
    } else if (one.isPresent()) {
      vertex.giving(schemas.read(one.get(), setup.step().name()).type());
    } else if (type.has(StepType.Trait.KEEPS_FIELDS)) {
      vertex.giving(setup.input().type());
    } else {
      throw new ConfigException();
    }
    if (!setup.inputs().isEmpty()) {
      return vertex.addGuarded();
    }
    // Other sources' error outputs depend on their config.
    if (!type.has(StepType.Trait.TEXT_SOURCE)) {
      throw new ConfigException();
    }
    // It may have had event times, so a later step that needs them is not reported too.
    return vertex.timed(new Timing(true, new Windowing.Global())).addGuarded(Primitive.STRING);
  }

  private static Optional<Setting> given(StepType type, StepSetup setup, String name, Shape shape) {
    return type.keys().stream()
        .filter(key -> key.name().equals(name) && key.shape().equals(shape))
        .findFirst()
        .flatMap(setup.config()::get);
  }
}
