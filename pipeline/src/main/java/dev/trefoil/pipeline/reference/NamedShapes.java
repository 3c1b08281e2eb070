package dev.trefoil.pipeline.reference;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.pipeline.load.Transform;
import dev.trefoil.pipeline.schema.Schemas;
import dev.trefoil.pipeline.steps.Formulas;
import dev.trefoil.pipeline.steps.StepType;
import java.util.List;

/** Spells out the shapes that the loader knows by a name. */
public final class NamedShapes {
  /** A field of a schema: its type, or its details. */
  public static final Shape FIELD =
      new Shape.Either(Shape.Simple.TEXT, new Shape.Keys(Schemas.FIELD_KEYS));

  private NamedShapes() {}

  /** The same shape in terms of others; itself where it has no such definition. */
  public static Shape definition(Shape shape) {
    if (shape == Shape.Simple.SCHEMA) {
      return new Shape.Either(Shape.Simple.TEXT, new Shape.Named(FIELD));
    } else if (shape == Shape.Simple.EXPRESSION) {
      return new Shape.Either(Shape.Simple.CODE, new Shape.Keys(Formulas.KEYS));
    }
    return shape == Shape.Simple.TEXTS ? new Shape.ListOf(Shape.Simple.TEXT) : shape;
  }

  /** Leaves out the keys that are only known in order to be refused. */
  public static List<Key> supported(List<Key> keys) {
    return keys.stream().filter(key -> key.shape() != Shape.Simple.LACKING).toList();
  }

  /** The keys of a chain or a composite. None is required, since others can stand in for each. */
  public static List<Key> nestingKeys() {
    return Transform.NESTING_KEYS.stream()
        .map(key -> Key.optional(key.name(), key.shape(), key.description()))
        .toList();
  }

  /** The keys of a step of one type, with those of its {@code config} spelled out. */
  public static List<Key> keysOf(StepType type) {
    List<Key> config = Transform.configKeys(type);
    Key spelled =
        new Key(
            Transform.CONFIG.name(),
            new Shape.Keys(config),
            config.stream().anyMatch(Key::required),
            Transform.CONFIG.description());
    return Transform.STEP_KEYS.stream()
        .map(key -> key.equals(Transform.CONFIG) ? spelled : key)
        .toList();
  }
}
