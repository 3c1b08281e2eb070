package dev.trefoil.pipeline.graph;

import java.io.Serializable;
import java.util.List;

/**
 * A pipeline without mistakes.
 *
 * @param vertices each at the position of its id, after all that feed it
 * @param steps the same pipeline as its user wrote it, each after all that feed it
 */
public record Graph(List<Vertex> vertices, List<StepPorts> steps) implements Serializable {
  /** Whether a source waits for further input until the run is stopped. */
  public boolean isEndless() {
    for (Vertex vertex : vertices) {
      if (vertex.operation() instanceof Operation.Read source && source.isEndless()) {
        return true;
      }
    }
    return false;
  }

  public Vertex vertex(int id) {
    return vertices.get(id);
  }
}
