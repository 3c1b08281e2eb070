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
    return graph.steps().stream().map(step -> countsOf(step, counters)).toList();
  }

  List<LossWarning> warnings() {
    return counters.stream().map(StepCounters::losses).reduce(List.of(), LossWarning::merge);
  }

  /** The counts of a step, from those of any vertices. Each may come several times. */
  static RunReport.Counts countsOf(StepPorts step, List<StepCounters> counters) {
    long in = 0;
    long skipped = 0;
    long rejected = 0;
    long out = 0;
    for (StepCounters each : counters) {
      in += emitted(step.inputs(), each);
      out += emitted(step.outputs(), each);
      if (each.step.equals(step.step().name())) {
        in += each.read;
        skipped += each.skipped;
        rejected += each.rejected;
      }
    }
    return new RunReport.Counts(
        step.step().name(),
        step.step().type(),
        in,
        skipped,
        rejected,
        step.outputs().isEmpty() ? in - rejected : out);
  }

  private static long emitted(List<Port> ports, StepCounters counters) {
    long sum = 0;
    for (Port port : ports) {
      sum += port.vertex() == counters.vertex ? counters.emitted[port.index()] : 0;
    }
    return sum;
  }

  /** The message about the first step that has rejected more than its threshold allows. */
  Optional<String> excess() {
    for (StepPorts step : graph.steps()) {
      Vertex vertex = step.errorOutput() == null ? null : graph.vertex(step.errorOutput().vertex());
      if (vertex != null && vertex.errors() != null) {
        RunReport.Counts counts = countsOf(step, counters);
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
