package dev.trefoil.pipeline.load;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.schema.Schemas;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import dev.trefoil.pipeline.steps.records.Flatten;
import java.util.Optional;
import java.util.Set;

/**
 * Takes the place of a step with a mistake, where its outputs are known all the same, so that the
 * steps after it are checked in the same run. A pipeline that has one never runs.
 */
final class PlaceholderVertex {
  /** The steps that give their input's fields, unless a schema says otherwise. */
  private static final Set<String> KEEPING_FIELDS =
      Set.of(
          "Map",
          "Normalize",
          "Denormalize",
          "Rollup",
          "Filter",
          "Sort",
          "Distinct",
          "LogForTesting",
          "ValidateWithSchema",
          "AssertEqual");

  private PlaceholderVertex() {}

  /** Throws {@link ConfigException} where the outputs are unknown. */
  static Vertex of(StepType type, StepSetup setup) {
    VertexBuilder draft = setup.vertex(new Flatten());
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
          .forEach(entry -> draft.giving(entry.name(), schemas.read(entry, entry.name()).type()));
    } else if (one.isPresent()) {
      draft.giving(schemas.read(one.get(), setup.step().name()).type());
    } else if (KEEPING_FIELDS.contains(type.name())) {
      draft.giving(setup.input().type());
    } else {
      throw new ConfigException();
    }
    if (!setup.inputs().isEmpty()) {
      return draft.addGuarded();
    }
    // Only a reader's bad elements are known to be text, and its records to have no time.
    if (!type.name().matches("ReadFrom(Csv|Json)|Create")) {
      throw new ConfigException();
    }
    return draft.addGuarded(Primitive.STRING);
  }

  private static Optional<Setting> given(StepType type, StepSetup setup, String name, Shape shape) {
    return type.keys().stream()
        .filter(key -> key.name().equals(name) && key.shape().equals(shape))
        .findFirst()
        .flatMap(setup.config()::get);
  }
}
