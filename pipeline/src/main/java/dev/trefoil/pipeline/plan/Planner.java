package dev.trefoil.pipeline.plan;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Vertex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fuses each vertex into the stages that feed it, and starts a new stage only where it must. */
public final class Planner {
  private static final double UNKNOWN_SIZE = Double.POSITIVE_INFINITY;

  private final Map<Integer, List<Split>> splits;
  private final Graph graph;
  private final SizeLimits sizes;
  private final List<StageDraft> drafts = new ArrayList<>();

  /** By the id of a vertex: the stages that it is part of, in the order of their records. */
  private final Map<Integer, List<StageDraft>> stagesByVertex = new HashMap<>();

  /** By the id of a vertex: about how many bytes pass through it. */
  private final Map<Integer, Double> volumes = new HashMap<>();

  /**
   * By the id of a vertex: the bytes of the sources that feed it, a guess where its volume is
   * unknown.
   */
  private final Map<Integer, Double> sourceBytes = new HashMap<>();

  private int nextId;

  private static final class StageDraft {
    final Vertex root;
    final int partitionLevels;
    final List<Vertex> fused = new ArrayList<>();
    final List<StageOutput> outputs = new ArrayList<>();
    final Set<StageDraft> awaited = new LinkedHashSet<>();
    Optional<Reason> serial;

    /** The stage that this one was split off, to run in order. */
    @Nullable StageDraft reader;

    /** The stage that was split off this one. */
    @Nullable StageDraft ordered;

    StageDraft(Vertex root, int partitionLevels) {
      this.root = root;
      this.partitionLevels = partitionLevels;
      this.serial = root.operation().ordered();
    }

    List<StageOutput> markedOutputs() {
      return outputs.stream()
          .map(
              output ->
                  ordered != null && !output.side() && output.target().id() == ordered.root.id()
                      ? new StageOutput(
                          output.port(),
                          output.target(),
                          false,
                          output.index(),
                          output.rank(),
                          true)
                      : output)
          .toList();
    }

    /** Adds to {@code found} the stages that this one waits for, and then this one. */
    Set<StageDraft> ancestry(Set<StageDraft> found) {
      if (!found.contains(this)) {
        awaited.forEach(other -> other.ancestry(found));
        found.add(this);
      }
      return found;
    }
  }

  private Planner(Graph graph, Map<Integer, List<Split>> splits, SizeLimits sizes) {
    this.splits = splits;
    this.graph = graph;
    this.sizes = sizes;
    this.nextId = graph.vertices().size();
  }

  /** The splits are the input of each source, by the id of its vertex. */
  public static Plan plan(Graph unmarked, Map<Integer, List<Split>> splits, SizeLimits sizes) {
    Graph graph = FieldUsage.marked(unmarked);
    Planner planner = new Planner(graph, splits, sizes);
    graph.vertices().forEach(planner::place);
    Set<StageDraft> sorted = new LinkedHashSet<>();
    planner.drafts.forEach(draft -> draft.ancestry(sorted));
    List<StageDraft> order = List.copyOf(sorted);
    Map<Integer, List<Integer>> writers = new HashMap<>();
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Write) {
        writers.put(
            vertex.id(), planner.stagesOf(vertex.inputs()).stream().map(order::indexOf).toList());
      }
    }
    List<Stage> stages =
        order.stream()
            .map(
                draft ->
                    new Stage(
                        order.indexOf(draft),
                        draft.root,
                        draft.fused,
                        draft.markedOutputs(),
                        draft.serial,
                        draft.serial.isPresent() ? 0 : draft.partitionLevels,
                        draft.reader == null
                            ? OptionalInt.empty()
                            : OptionalInt.of(order.indexOf(draft.reader))))
            .toList();
    return new Plan(graph, stages, splits, writers, sizes);
  }

  private void place(Vertex vertex) {
    double volume = vertex.inputs().stream().mapToDouble(this::volumeOf).sum();
    double upstream =
        vertex.inputs().stream()
            .mapToDouble(port -> requireNonNull(sourceBytes.get(port.vertex())))
            .sum();
    if (vertex.operation() instanceof Operation.Read) {
      volume = splits.getOrDefault(vertex.id(), List.of()).stream().mapToDouble(Split::size).sum();
      upstream = volume;
      start(vertex, 0);
    } else if (vertex.operation() instanceof Operation.Shuffled shuffled) {
      Optional<Vertex> unshuffled = asBroadcastJoin(vertex, shuffled);
      if (unshuffled.isPresent()) {
        fuse(unshuffled.get());
      } else {
        // Nothing is known of the size of what a source of Beam's own gives.
        boolean small = volume <= sizes.split() && !vertex.inputs().isEmpty();
        shuffle(vertex, small || shuffled.hasOneGroup() ? 0 : sizes.partitionLevels(upstream));
      }
    } else {
      fuse(vertex);
    }
    sourceBytes.put(vertex.id(), upstream);
    volumes.put(vertex.id(), vertex.operation().keepsSize() ? volume : UNKNOWN_SIZE);
  }

  private Optional<Vertex> asBroadcastJoin(Vertex vertex, Operation.Shuffled shuffled) {
    List<Port> inputs = vertex.inputs();
    return IntStream.range(0, inputs.size())
        .boxed()
        .filter(i -> volumeOf(inputs.get(i)) <= sizes.broadcast())
        .sorted(Comparator.comparingDouble(i -> volumeOf(inputs.get(i))))
        .flatMap(
            i ->
                shuffled
                    .holding(i)
                    .map(
                        operation ->
                            vertex.rewired(
                                operation, List.of(inputs.get(1 - i)), List.of(inputs.get(i))))
                    .stream())
        .findFirst();
  }

  private StageDraft start(Vertex root, int partitionLevels) {
    StageDraft draft = new StageDraft(root, partitionLevels);
    drafts.add(draft);
    stagesByVertex.put(root.id(), List.of(draft));
    connect(root, root.sides(), true, List.of(draft));
    return draft;
  }

  private void shuffle(Vertex vertex, int partitionLevels) {
    connect(vertex, vertex.inputs(), false, List.of(start(vertex, partitionLevels)));
  }

  private void fuse(Vertex original) {
    Vertex vertex = needsNewStage(original) ? behindBoundary(original) : offItsReader(original);
    List<StageDraft> stages = stagesOf(vertex.inputs());
    stagesByVertex.put(vertex.id(), stages);
    for (StageDraft stage : stages) {
      stage.fused.add(vertex);
      stage.serial = stage.serial.or(vertex.operation()::ordered);
    }
    connect(vertex, vertex.sides(), true, stages);
  }

  /**
   * Moves a vertex that must run in order into a stage of its own, so that the stage that reads its
   * records stays parallel. A reader has one such stage at most, since between two nothing would
   * say whose failure came first.
   */
  private Vertex offItsReader(Vertex vertex) {
    if (vertex.operation().ordered().isEmpty() || vertex.inputs().size() != 1) {
      return vertex;
    }
    StageDraft reader = stagesOf(vertex.inputs()).get(0);
    if (!readsInParallel(reader) || rejoinsOtherBranch(vertex, reader.root)) {
      return vertex;
    }
    StageDraft existing = reader.ordered;
    if (existing != null) {
      Vertex shared = vertex.rewired(vertex.operation(), existing.root.outputs(), vertex.sides());
      return existing.root.inputs().equals(vertex.inputs()) && !needsNewStage(shared)
          ? shared
          : vertex;
    }
    Vertex moved = behindBoundary(vertex);
    StageDraft ordered = stagesOf(moved.inputs()).get(0);
    ordered.reader = reader;
    reader.ordered = ordered;
    return moved;
  }

  private boolean readsInParallel(StageDraft stage) {
    if (stage.serial.isPresent()
        || !sizes.repaysParallelReading(requireNonNull(sourceBytes.get(stage.root.id())))) {
      return false;
    }
    if (stage.root.operation() instanceof Operation.Shuffled shuffled) {
      return stage.partitionLevels > 0 && !(shuffled instanceof StageBoundary);
    }
    List<Split> input = requireNonNull(splits.get(stage.root.id()));
    return input.size() > 1
        || !input.get(0).probes(sizes.split()).isEmpty()
        || input.get(0).divide(sizes.split(), List.of()).size() > 1;
  }

  /**
   * Whether its records are later flattened with others from the same source. In one stage the two
   * interleave, and in two they would not, so the output would depend on the input's size.
   */
  private boolean rejoinsOtherBranch(Vertex vertex, Vertex source) {
    Set<Integer> own = withDescendants(vertex);
    Set<Integer> others = withDescendants(source);
    others.removeAll(own);
    return own.stream()
        .map(graph::vertex)
        .filter(
            each -> each.id() != vertex.id() && !(each.operation() instanceof Operation.Shuffled))
        .flatMap(each -> each.inputs().stream())
        .anyMatch(port -> others.contains(port.vertex()));
  }

  private Set<Integer> withDescendants(Vertex vertex) {
    Set<Integer> found = new HashSet<>(Set.of(vertex.id()));
    for (Vertex later : graph.vertices()) {
      if (later.inputs().stream().anyMatch(port -> found.contains(port.vertex()))) {
        found.add(later.id());
      }
    }
    return found;
  }

  /**
   * A vertex that runs in order cannot be fused into two stages, and no vertex can be fused into a
   * stage that its own side inputs wait for.
   */
  private boolean needsNewStage(Vertex vertex) {
    List<StageDraft> stages = stagesOf(vertex.inputs());
    Set<StageDraft> awaited = new HashSet<>();
    stagesOf(vertex.sides()).forEach(side -> side.ancestry(awaited));
    return (vertex.operation().ordered().isPresent() && stages.size() > 1)
        || stages.stream().anyMatch(awaited::contains);
  }

  /**
   * Starts a new stage before a vertex. It has one input: a vertex with several only flattens them.
   */
  private Vertex behindBoundary(Vertex vertex) {
    Port input = vertex.inputs().get(0);
    Port output = new Port(nextId++, 0, input.name(), input.type(), input.timing());
    place(
        new Vertex(
            output.vertex(),
            vertex.step(),
            new StageBoundary(input.type()),
            List.of(input),
            List.of(),
            List.of(output),
            null));
    return vertex.rewired(vertex.operation(), List.of(output), vertex.sides());
  }

  private void connect(Vertex target, List<Port> ports, boolean side, List<StageDraft> consumers) {
    for (int index = 0; index < ports.size(); index++) {
      List<StageDraft> producers = stagesOf(List.of(ports.get(index)));
      for (int rank = 0; rank < producers.size(); rank++) {
        producers
            .get(rank)
            .outputs
            .add(new StageOutput(ports.get(index), target, side, index, rank, false));
      }
      consumers.forEach(consumer -> consumer.awaited.addAll(producers));
    }
  }

  private List<StageDraft> stagesOf(List<Port> ports) {
    return ports.stream()
        .flatMap(port -> requireNonNull(stagesByVertex.get(port.vertex())).stream())
        .distinct()
        .toList();
  }

  private double volumeOf(Port port) {
    return requireNonNull(volumes.get(port.vertex()));
  }
}
