package dev.trefoil.beam.run;

import dev.trefoil.beam.rows.NativeOperation;
import dev.trefoil.pipeline.execution.RunnerSupport;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Vertex;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;

/** What a run does for the vertices whose work is a transform of Beam's own. */
final class NativeTransforms {
  private NativeTransforms() {}

  /** The inputs are the encoded records of each of the vertex's. */
  static PCollection<Row> expand(
      Pipeline pipeline,
      RunnerSupport runner,
      String name,
      Vertex vertex,
      List<PCollection<KV<Long, Serializable>>> inputs) {
    NativeOperation operation = (NativeOperation) vertex.operation();
    List<PCollection<Row>> rows = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Port port = vertex.inputs().get(i);
      String input = name + " input " + i;
      boolean timed = port.timing().isWindowed() || operation.usesEventTime();
      rows.add(
          NativeInput.rowsOf(
              input,
              timed && runner.hasBatchWatermark()
                  ? NativeInput.onTime(input, inputs.get(i))
                  : inputs.get(i),
              port,
              vertex.step().name()));
    }
    return operation.expand(pipeline, name, rows);
  }

  /** The message for a job that such a transform has ended. */
  static Optional<String> explain(Graph graph, Throwable failure) {
    Map<String, List<String>> steps = new LinkedHashMap<>();
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof NativeOperation operation) {
        operation
            .explain(failure)
            .ifPresent(
                reason ->
                    steps
                        .computeIfAbsent(reason, key -> new ArrayList<>())
                        .add(vertex.step().name()));
      }
    }
    return steps.entrySet().stream()
        .findFirst()
        .map(entry -> "in " + String.join(" or ", entry.getValue()) + ": " + entry.getKey());
  }
}
