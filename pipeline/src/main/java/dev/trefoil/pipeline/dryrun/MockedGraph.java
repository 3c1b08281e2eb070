package dev.trefoil.pipeline.dryrun;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.GraphBuilder;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.shuffle.PackedRecords;
import dev.trefoil.pipeline.steps.records.Create;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies the part of a graph that some ports depend on, with mocks in place of other ports. Writers
 * in the copy write nothing, and sources settle nothing.
 */
final class MockedGraph {
  private final Graph graph;
  private final UnaryOperator<Vertex> change;
  private final GraphBuilder copy = new GraphBuilder();
  private final Map<Integer, Vertex> copies = new TreeMap<>();
  private final Map<Place, PackedRecords> mocks = new HashMap<>();
  private final Map<Place, Port> mockPorts = new HashMap<>();

  /**
   * A port, as some steps see it.
   *
   * @param steps empty for all
   */
  record Place(Port port, Set<Step> steps) {
    static Place of(Port port) {
      return new Place(port, Set.of());
    }
  }

  /** Each vertex that is needed passes through {@code change} before its inputs are followed. */
  MockedGraph(Graph graph, UnaryOperator<Vertex> change) {
    this.graph = graph;
    this.change = change;
  }

  /** All mocks come before the first {@link #tap}. */
  void mock(Place place, PackedRecords records) {
    mocks.put(place, records);
  }

  /** Adds a vertex that takes a port's records, and all that leads to it. */
  void tap(Port port, Operation.PerRecord operation) {
    Step step = graph.vertex(port.vertex()).step();
    copy.add(step, operation, List.of(resolve(port, null)), List.of(), List.of(), null);
  }

  /** The original vertices that will run. */
  List<Vertex> needed() {
    return copies.keySet().stream().map(graph::vertex).toList();
  }

  /** It lists no steps, so nothing is counted and no threshold applies. */
  Graph build() {
    return copy.build();
  }

  private Port resolve(Port port, @Nullable Step taker) {
    Optional<Place> mocked =
        mocks.keySet().stream()
            .filter(
                place ->
                    place.port().equals(port)
                        && (place.steps().isEmpty()
                            || (taker != null && place.steps().contains(taker))))
            .max(Comparator.comparingInt(place -> place.steps().size()));
    if (mocked.isPresent()) {
      return mockPorts.computeIfAbsent(mocked.get(), this::source);
    }
    return copyOf(graph.vertex(port.vertex())).outputs().get(port.index());
  }

  private Port source(Place place) {
    Step step = graph.vertex(place.port().vertex()).step();
    List<GraphBuilder.Outlet> outlet = outlets(List.of(place.port()));
    Vertex mock =
        copy.add(
            step, new Create(requireNonNull(mocks.get(place))), List.of(), List.of(), outlet, null);
    return MockTimestamps.of(place.port(), graph)
        .map(stamp -> copy.add(step, stamp, mock.outputs(), List.of(), outlet, null))
        .orElse(mock)
        .outputs()
        .get(0);
  }

  private Vertex copyOf(Vertex original) {
    Vertex known = copies.get(original.id());
    if (known != null) {
      return known;
    }
    Vertex vertex = change.apply(harmless(original));
    Vertex made =
        copy.add(
            vertex.step(),
            vertex.operation(),
            vertex.inputs().stream().map(port -> resolve(port, vertex.step())).toList(),
            vertex.sides().stream().map(port -> resolve(port, null)).toList(),
            outlets(vertex.outputs()),
            vertex.errors());
    copies.put(original.id(), made);
    return made;
  }

  /** A writer is needed only for its bad records. */
  private Vertex harmless(Vertex vertex) {
    if (vertex.operation() instanceof Operation.Write write) {
      return vertex.rewired(new Encode(write.sink()), vertex.inputs(), List.of());
    }
    boolean writes =
        vertex.errors() != null
            && vertex.outputs().size() == 1
            && graph.steps().stream()
                .anyMatch(step -> vertex.outputs().get(0).equals(step.errorOutput()));
    return writes ? silent(vertex) : vertex;
  }

  /** The vertex with no record at any output. */
  static Vertex silent(Vertex vertex) {
    PackedRecords none = new PackedRecords(vertex.outputs().get(0).type(), List.of(), List.of());
    return vertex.rewired(new Create(none), List.of(), List.of());
  }

  private static List<GraphBuilder.Outlet> outlets(List<Port> ports) {
    return ports.stream()
        .map(port -> new GraphBuilder.Outlet(port.name(), port.type(), port.timing()))
        .toList();
  }

  /** Finds the records that a writer would reject. */
  private record Encode(Sink<?> sink) implements Operation.PerRecord {
    @Override
    public RecordSink open(StepRun run) {
      RecordEncoder encoder = sink.dryRunEncoder();
      return record -> {
        try {
          encoder.write(record);
        } catch (CtlError error) {
          run.reject(record, error);
        }
      };
    }
  }
}
