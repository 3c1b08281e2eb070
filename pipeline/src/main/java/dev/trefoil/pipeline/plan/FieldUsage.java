package dev.trefoil.pipeline.plan;

import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Vertex;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Works out from the writers back to the sources which fields nothing reads. */
final class FieldUsage {
  private final Map<Port, BitSet> wanted = new HashMap<>();

  private FieldUsage() {}

  /** The same graph, in which each vertex knows its {@link Vertex#unread} fields. */
  static Graph marked(Graph graph) {
    FieldUsage usage = new FieldUsage();
    Vertex[] vertices = graph.vertices().toArray(new Vertex[0]);
    for (int id = vertices.length - 1; id >= 0; id--) {
      vertices[id] = vertices[id].withUnread(usage.unreadBy(vertices[id]));
    }
    return new Graph(List.of(vertices), graph.steps());
  }

  private BitSet unreadBy(Vertex vertex) {
    vertex.sides().forEach(port -> wantedOf(port).or(all(port)));
    boolean isSource = vertex.operation() instanceof Operation.Read;
    if (vertex.outputs().isEmpty() || (!isSource && vertex.inputs().size() != 1)) {
      vertex.inputs().forEach(port -> wantedOf(port).or(all(port)));
      return new BitSet();
    }
    Port port = isSource ? vertex.outputs().get(0) : vertex.inputs().get(0);
    // An error output takes the whole record, or must get each one that has a bad field.
    BitSet read =
        vertex.errors() != null
            ? all(port)
            : vertex
                .operation()
                .fieldsRead(wantedOf(vertex.outputs().get(0)))
                .orElseGet(() -> all(port));
    wantedOf(port).or(read);
    BitSet unread = all(port);
    unread.andNot(read);
    return unread;
  }

  private BitSet wantedOf(Port port) {
    return wanted.computeIfAbsent(port, unused -> new BitSet());
  }

  private static BitSet all(Port port) {
    BitSet all = new BitSet();
    all.set(0, port.type().size());
    return all;
  }
}
