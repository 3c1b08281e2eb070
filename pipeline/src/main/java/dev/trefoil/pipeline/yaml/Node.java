package dev.trefoil.pipeline.yaml;

import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.Span;
import java.util.List;
import java.util.Set;

/** A YAML value. Scalars stay text: what they mean is up to the key that holds them. */
public sealed interface Node {
  Span span();

  default boolean isNull() {
    return this instanceof Scalar scalar
        && scalar.style() == Style.PLAIN
        && Set.of("", "~", "null", "Null", "NULL").contains(scalar.text());
  }

  /** How a scalar is written. */
  enum Style {
    PLAIN,
    SINGLE_QUOTED,
    DOUBLE_QUOTED,
    BLOCK
  }

  record Scalar(String text, Style style, Span span) implements Node {
    /** The text as code whose mistakes are reported at their place in the YAML file. */
    public Snippet asCode() {
      return Snippet.embedded(span.file(), text, ScalarOffsets.of(this));
    }
  }

  record Sequence(List<Node> items, Span span) implements Node {}

  record Mapping(List<Entry> entries, Span span) implements Node {}

  record Entry(Scalar key, Node value) {}
}
