package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.types.RecordType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects vertices and steps, each after those that feed it. */
public final class GraphBuilder {
  private final List<Vertex> vertices = new ArrayList<>();
  private final List<StepPorts> steps = new ArrayList<>();

  /** An output that a new vertex is to have. */
  public record Outlet(String name, RecordType type, Timing timing) {}

  public Vertex vertex(int id) {
    return vertices.get(id);
  }

  public Vertex add(
      Step step,
      Operation operation,
      List<Port> inputs,
      List<Port> sides,
      List<Outlet> outlets,
      @Nullable ErrorHandling errors) {
    List<Port> outputs = new ArrayList<>();
    outlets.forEach(
        outlet ->
            outputs.add(
                new Port(
                    vertices.size(),
                    outputs.size(),
                    outlet.name(),
                    outlet.type(),
                    outlet.timing())));
    Vertex vertex =
        new Vertex(
            vertices.size(),
            step,
            operation,
            List.copyOf(inputs),
            List.copyOf(sides),
            List.copyOf(outputs),
            errors);
    vertices.add(vertex);
    return vertex;
  }

  public void add(StepPorts step) {
    steps.add(step);
  }

  public List<Vertex> vertices() {
    return Collections.unmodifiableList(vertices);
  }

  public Graph build() {
    return new Graph(List.copyOf(vertices), List.copyOf(steps));
  }
}
