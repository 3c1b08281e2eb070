package dev.trefoil.pipeline.dryrun;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.StepPorts;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.load.LoadedPipeline;
import dev.trefoil.pipeline.load.StepTypes;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.records.Flatten;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes a preview: it taps the steps' outputs, and cuts each source short. */
final class PreviewRun {
  private final LoadedPipeline loaded;
  private final Graph graph;
  private final Preview.Wanted wanted;
  private final DryRun dryRun;
  private final Map<Port, RecordCapture> taps = new HashMap<>();

  /** By the id of a source. */
  private final Map<Integer, RecordCapture> ends = new HashMap<>();

  private final Set<Integer> unread = new HashSet<>();

  PreviewRun(LoadedPipeline loaded, Preview.Wanted wanted, DryRun dryRun) {
    this.loaded = loaded;
    this.graph = loaded.graph();
    this.wanted = wanted;
    this.dryRun = dryRun;
  }

  Optional<Preview> run(PlanningContext planning) throws IOException {
    List<StepPorts> steps = chosen();
    MockedGraph rewrite = new MockedGraph(graph, this::sampling);
    for (StepPorts step : steps) {
      for (Port port : Stream.concat(step.inputs().stream(), step.allOutputs().stream()).toList()) {
        if (!taps.containsKey(port)) {
          RecordCapture tap = dryRun.tap(wanted.shown());
          taps.put(port, tap);
          rewrite.tap(port, tap.operation(step.step().span()));
        }
      }
    }
    Plan plan = dryRun.plan(rewrite.build(), planning);
    if (planning.diagnostics().errorCount() > 0) {
      return Optional.empty();
    }
    RunReport report = dryRun.run(plan);
    Set<Integer> partial = partial();
    return Optional.of(
        new Preview(
            steps.stream().map(step -> result(step, partial)).toList(),
            report.failure(),
            report.warnings(),
            loaded.settings()));
  }

  private List<StepPorts> chosen() {
    List<String> names = graph.steps().stream().map(step -> step.step().name()).toList();
    for (String name : wanted.steps()) {
      if (!names.contains(name)) {
        throw new Preview.UnknownStep(
            "there is no step '" + name + "'; " + Suggestions.closestOrAll(name, names));
      }
    }
    return graph.steps().stream()
        .filter(step -> wanted.steps().isEmpty() || wanted.steps().contains(step.step().name()))
        .toList();
  }

  private Vertex sampling(Vertex vertex) {
    if (vertex.operation() instanceof Operation.Shuffled
        && new StepTypes().has(vertex.step(), StepType.Trait.ASSERTS_WHOLE_INPUT)) {
      return vertex.rewired(new Flatten(), vertex.inputs(), List.of());
    }
    if (!vertex.inputs().isEmpty()) {
      return vertex;
    }
    if (!(vertex.operation() instanceof Operation.Read)) {
      unread.add(vertex.id());
      return MockedGraph.silent(vertex);
    }
    RecordCapture end = dryRun.tap(0);
    ends.put(vertex.id(), end);
    return vertex.rewired(
        new SampledSource(vertex, wanted.read(), end.id()), List.of(), vertex.sides());
  }

  /** The ids of the vertices that have seen only some of their records. */
  private Set<Integer> partial() {
    Set<Integer> partial = new HashSet<>(unread);
    for (Vertex vertex : graph.vertices()) {
      if (isCutShort(vertex) || anyOf(vertex.inputs(), partial) || anyOf(vertex.sides(), partial)) {
        partial.add(vertex.id());
      }
    }
    return partial;
  }

  private boolean isCutShort(Vertex vertex) {
    RecordCapture end = ends.get(vertex.id());
    return end != null && end.isCutShort();
  }

  private static boolean anyOf(List<Port> ports, Set<Integer> vertices) {
    return ports.stream().anyMatch(port -> vertices.contains(port.vertex()));
  }

  private Preview.StepResult result(StepPorts step, Set<Integer> partial) {
    List<Preview.Output> outputs =
        step.allOutputs().stream()
            .map(
                port ->
                    new Preview.Output(
                        port,
                        port.equals(step.errorOutput()),
                        tapAt(port).records(),
                        tapAt(port).count()))
            .toList();
    Preview.Extent extent =
        graph.vertices().stream()
            .filter(vertex -> vertex.step().equals(step.step()))
            .map(
                vertex -> step.outputs().isEmpty() ? Preview.Extent.WHOLE : extent(vertex, partial))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    return new Preview.StepResult(
        step.step(),
        step.inputs().stream().mapToLong(port -> tapAt(port).count()).sum(),
        outputs,
        extent);
  }

  private Preview.Extent extent(Vertex vertex, Set<Integer> partial) {
    if (unread.contains(vertex.id())) {
      return Preview.Extent.UNREAD;
    }
    boolean groups = !(vertex.operation() instanceof Operation.PerRecord);
    if (anyOf(vertex.sides(), partial) || (groups && anyOf(vertex.inputs(), partial))) {
      return Preview.Extent.PARTIAL_GROUPS;
    }
    return isCutShort(vertex) ? Preview.Extent.START : Preview.Extent.WHOLE;
  }

  private RecordCapture tapAt(Port port) {
    return requireNonNull(taps.get(port));
  }
}
