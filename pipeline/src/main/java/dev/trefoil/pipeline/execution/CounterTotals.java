package dev.trefoil.pipeline.execution;

import static java.util.Objects.requireNonNull;

import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.LossWarning;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.StepCounters;
import dev.trefoil.pipeline.graph.StepPorts;
import dev.trefoil.pipeline.graph.Vertex;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** The counters of all units, added up. */
final class CounterTotals {
  private final Graph graph;
  private final List<StepCounters> counters;

  /** The results are in order. */
  CounterTotals(Graph graph, List<UnitResult> results) {
    this.graph = graph;
    this.counters = graph.vertices().stream().map(StepCounters::new).toList();
    for (UnitResult result : results) {
      graph.vertices().stream()
          .filter(vertex -> result.counters().containsKey(vertex.id()))
          .forEach(
              vertex ->
                  counters
                      .get(vertex.id())
                      .add(requireNonNull(result.counters().get(vertex.id()))));
    }
  }

  List<RunReport.Counts> counts() {
    return graph.steps().stream().map(this::countsOf).toList();
  }

  List<LossWarning> warnings() {
    return counters.stream().map(StepCounters::losses).reduce(List.of(), LossWarning::merge);
  }

  private RunReport.Counts countsOf(StepPorts step) {
    List<Vertex> own =
        graph.vertices().stream()
            .filter(vertex -> vertex.step().name().equals(step.step().name()))
            .toList();
    long in = emitted(step.inputs()) + sum(own, total -> total.read);
    long rejected = sum(own, total -> total.rejected);
    long out = step.outputs().isEmpty() ? in - rejected : emitted(step.outputs());
    return new RunReport.Counts(
        step.step().name(),
        step.step().type(),
        in,
        sum(own, total -> total.skipped),
        rejected,
        out);
  }

  private long emitted(List<Port> ports) {
    return ports.stream()
        .mapToLong(port -> counters.get(port.vertex()).emitted[port.index()])
        .sum();
  }

  private long sum(List<Vertex> vertices, ToLongFunction<StepCounters> count) {
    return vertices.stream().map(vertex -> counters.get(vertex.id())).mapToLong(count).sum();
  }

  /** The message about the first step that has rejected more than its threshold allows. */
  Optional<String> excess() {
    for (StepPorts step : graph.steps()) {
      Vertex vertex = step.errorOutput() == null ? null : graph.vertex(step.errorOutput().vertex());
      if (vertex != null && vertex.errors() != null) {
        RunReport.Counts counts = countsOf(step);
        BigDecimal threshold = vertex.errors().threshold();
        if (BigDecimal.valueOf(counts.rejected())
                .compareTo(threshold.multiply(BigDecimal.valueOf(counts.in())))
            > 0) {
          return Optional.of(
              counts.step()
                  + " rejected "
                  + counts.rejected()
                  + " of "
                  + counts.in()
                  + " records, more than its threshold of "
                  + threshold.toPlainString()
                  + " allows. The first were:\n  "
                  + String.join("\n  ", counters.get(vertex.id()).examples));
        }
      }
    }
    return Optional.empty();
  }
}
