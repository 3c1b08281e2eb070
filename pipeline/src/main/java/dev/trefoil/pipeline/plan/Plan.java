package dev.trefoil.pipeline.plan;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.pipeline.graph.EndlessSplit;
import dev.trefoil.pipeline.graph.Graph;
import java.util.List;
import java.util.Map;

/**
 * How a graph will run.
 *
 * @param splits the input of each source, by the id of its vertex
 * @param writers the stages that feed each writer, in the order of their records, by the id of its
 *     vertex
 */
public record Plan(
    Graph graph,
    List<Stage> stages,
    Map<Integer, List<Split>> splits,
    Map<Integer, List<Integer>> writers,
    SizeLimits sizes) {
  /** The same graph and input, planned for workers that are not this machine's cores. */
  public Plan onCluster() {
    return Planner.plan(graph, splits, sizes.onCluster());
  }

  /** Whether it follows a queue. A plan that was only checked never does. */
  public boolean isEndless() {
    return graph.isEndless()
        && splits.values().stream().flatMap(List::stream).anyMatch(EndlessSplit.class::isInstance);
  }
}
