package dev.trefoil.beam.run;

import static java.util.Objects.requireNonNull;

import dev.trefoil.pipeline.execution.RunReport;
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

/** The tallies of all units, added up. */
final class CounterTotals {
  private final Graph graph;
  private final List<StepCounters> tallies;

  /** The results are in order. */
  CounterTotals(Graph graph, List<UnitResult> results) {
    this.graph = graph;
    this.tallies = graph.vertices().stream().map(StepCounters::new).toList();
    for (UnitResult result : results) {
      graph.vertices().stream()
          .filter(vertex -> result.tallies().containsKey(vertex.id()))
          .forEach(
              vertex ->
                  tallies.get(vertex.id()).add(requireNonNull(result.tallies().get(vertex.id()))));
    }
  }

  List<RunReport.Counts> counts() {
    return graph.steps().stream().map(this::countsOf).toList();
  }

  List<LossWarning> warnings() {
    return tallies.stream().map(StepCounters::losses).reduce(List.of(), LossWarning::merge);
  }

  private RunReport.Counts countsOf(StepPorts wiring) {
    List<Vertex> own =
        graph.vertices().stream()
            .filter(vertex -> vertex.step().name().equals(wiring.step().name()))
            .toList();
    long in = emitted(wiring.inputs()) + sum(own, tally -> tally.read);
    long rejected = sum(own, tally -> tally.rejected);
    long out = wiring.outputs().isEmpty() ? in - rejected : emitted(wiring.outputs());
    return new RunReport.Counts(
        wiring.step().name(),
        wiring.step().type(),
        in,
        sum(own, tally -> tally.skipped),
        rejected,
        out);
  }

  private long emitted(List<Port> ports) {
    return ports.stream().mapToLong(port -> tallies.get(port.vertex()).emitted[port.index()]).sum();
  }

  private long sum(List<Vertex> vertices, ToLongFunction<StepCounters> count) {
    return vertices.stream().map(vertex -> tallies.get(vertex.id())).mapToLong(count).sum();
  }

  /** The message about the first step that has rejected more than its threshold allows. */
  Optional<String> excess() {
    for (StepPorts wiring : graph.steps()) {
      Vertex vertex =
          wiring.errorOutput() == null ? null : graph.vertex(wiring.errorOutput().vertex());
      if (vertex != null && vertex.errors() != null) {
        RunReport.Counts counts = countsOf(wiring);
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
                  + String.join("\n  ", tallies.get(vertex.id()).examples));
        }
      }
    }
    return Optional.empty();
  }
}
