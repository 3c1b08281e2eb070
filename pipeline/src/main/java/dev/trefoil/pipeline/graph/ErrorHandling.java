package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;

/**
 * Where a step's bad records go.
 *
 * @param span where the pipeline names the output
 * @param threshold the greatest share of its records that may be bad
 */
public record ErrorHandling(Span span, BigDecimal threshold) implements Serializable {
  /** The type of the records that describe bad ones. */
  public static RecordType rejectionOf(Field element) {
    return new RecordType(
        "Rejection",
        List.of(
            element,
            Field.of("msg", Primitive.STRING),
            Field.of("step", Primitive.STRING),
            Field.of("location", Primitive.STRING)));
  }
}
