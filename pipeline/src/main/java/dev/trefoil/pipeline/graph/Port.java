package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.types.RecordType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One output of a vertex, and what is known of the records that leave it. */
public record Port(int vertex, int index, String name, RecordType type, Timing timing)
    implements Serializable {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Port port && vertex == port.vertex && index == port.index;
  }

  @Override
  public int hashCode() {
    return 31 * vertex + index;
  }
}
