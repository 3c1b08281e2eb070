package dev.trefoil.connectors.api;

/** A key of a pipeline file. The loader, the JSON Schema and the reference all work from these. */
public record Key(String name, Shape shape, boolean required, String description) {
  public static Key required(String name, Shape shape, String description) {
    return new Key(name, shape, true, description);
  }

  public static Key optional(String name, Shape shape, String description) {
    return new Key(name, shape, false, description);
  }

  /** A key of Beam YAML that Trefoil lacks. The description says what to do instead. */
  public static Key lacking(String name, String advice) {
    return new Key(name, Shape.Simple.LACKING, false, advice);
  }
}
