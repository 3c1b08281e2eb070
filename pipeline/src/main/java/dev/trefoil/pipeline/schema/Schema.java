package dev.trefoil.pipeline.schema;

import dev.trefoil.lang.compile.Executable;
import dev.trefoil.lang.types.RecordType;
import java.io.Serializable;
import java.util.List;

/** A record type, with the conditions that its records must meet. */
public record Schema(RecordType type, List<Check> checks) implements Serializable {
  public static Schema of(RecordType type) {
    return new Schema(type, List.of());
  }

  /** What must hold of one field. */
  public sealed interface Check extends Serializable {
    int field();
  }

  /** A field's {@code check}, compiled as the first entry after the top level. */
  public record Condition(int field, Executable code, String text) implements Check {}

  /** The checks of the records that a field holds. */
  public record Nested(int field, Schema schema) implements Check {}
}
