package dev.trefoil.beam.follow;

import dev.trefoil.beam.rows.NativeOperation;
import dev.trefoil.connectors.api.MessageSource;
import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.steps.sources.ReadSource;
import dev.trefoil.pipeline.steps.time.AssignTimestamps;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import dev.trefoil.pipeline.steps.time.WindowInto;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline that follows a queue, and what its windows ask of the follower.
 *
 * @param live the ids of the vertices that the queue's records pass through
 * @param windowings all but the global one
 */
public record FollowedGraph(
    Graph graph, Vertex source, Set<Integer> live, List<Windowing> windowings) {
  private static final String LOOKUPS = "a file can serve a followed queue only under 'lookups'";

  static FollowedGraph of(Graph graph) {
    Vertex source =
        graph.vertices().stream().filter(FollowedGraph::isEndless).findFirst().orElseThrow();
    Set<Integer> live = new HashSet<>(Set.of(source.id()));
    List<Windowing> windowings = new ArrayList<>();
    for (Vertex vertex : graph.vertices()) {
      if (vertex.inputs().stream().anyMatch(port -> live.contains(port.vertex()))) {
        live.add(vertex.id());
        if (vertex.operation() instanceof WindowInto into
            && !(into.windowing() instanceof Windowing.Global)) {
          windowings.add(into.windowing());
        }
      }
    }
    return new FollowedGraph(graph, source, live, windowings);
  }

  private static boolean isEndless(Vertex vertex) {
    return vertex.operation() instanceof Operation.Read source && source.isEndless();
  }

  ReadSource reader() {
    return (ReadSource) source.operation();
  }

  MessageSource queue() {
    return reader().messages().orElseThrow();
  }

  MessageSource.Following options() {
    return queue().following().orElseThrow();
  }

  boolean isLive(Port port) {
    return live.contains(port.vertex());
  }

  /** Reports each step that cannot work on an input without an end. */
  public static void check(Graph graph, Diagnostics diagnostics) {
    FollowedGraph followed = of(graph);
    Set<String> reported = new HashSet<>();
    for (Vertex vertex : graph.vertices()) {
      Diagnostic fault =
          followed.live.contains(vertex.id())
              ? followed.faultOfLive(vertex)
              : followed.faultOfOther(vertex);
      if (fault != null && reported.add(vertex.step().name())) {
        diagnostics.add(fault);
      }
    }
  }

  private @Nullable Diagnostic faultOfOther(Vertex vertex) {
    if (vertex.operation() instanceof ReadSource read && read.messages().isPresent()) {
      return fault(
          vertex, "reads a second queue, and a pipeline that follows one can read no other", "");
    }
    if (vertex.sides().stream().anyMatch(this::isLive)) {
      return fault(vertex, "looks up records of a followed queue, which never has them all", "");
    }
    return vertex.operation() instanceof Operation.Write
        ? fault(
            vertex,
            "gets nothing from the followed queue, so it would be written again and again",
            "move it to a pipeline of its own")
        : null;
  }

  private @Nullable Diagnostic faultOfLive(Vertex vertex) {
    Operation operation = vertex.operation();
    if (vertex.errors() != null && vertex.errors().threshold().compareTo(BigDecimal.ONE) < 0) {
      return fault(
          vertex,
          "has a 'threshold', which is a share of all records, but a followed queue has no end",
          "remove it");
    }
    if (vertex.id() == source.id()) {
      return null;
    }
    if (!vertex.inputs().stream().allMatch(this::isLive)) {
      return fault(vertex, "mixes a followed queue with an input that ends", LOOKUPS);
    }
    if (vertex.sides().stream().anyMatch(this::isLive)) {
      return faultOfOther(vertex);
    }
    if (operation instanceof AssignTimestamps) {
      return fault(
          vertex,
          "would change times that the watermark has gone by",
          "set 'timestamp_field' where the queue is read");
    }
    Optional<Reason> state = operation.ordered();
    if (state.isPresent()) {
      return Diagnostic.error(
          state.get().span(),
          vertex.step().name()
              + " "
              + state.get().action()
              + ", but while a queue is followed no state lasts from one window to the next",
          "use 'state: per_key' after WindowInto, or 'state: per_worker' for a cache; to push, use WriteToQueue");
    }
    return faultInWindows(vertex);
  }

  private @Nullable Diagnostic faultInWindows(Vertex vertex) {
    Operation operation = vertex.operation();
    Port input = vertex.inputs().get(0);
    if (operation instanceof WindowInto && input.timing().isWindowed()) {
      return fault(
          vertex,
          "changes the windows of a followed queue, whose records are put into windows only once",
          "");
    }
    if (operation instanceof Operation.PerRecord || operation instanceof Operation.Write) {
      return null;
    }
    if (!(operation instanceof Operation.Shuffled shuffled)
        || operation instanceof NativeOperation
        || shuffled.spansWindows()) {
      return fault(vertex, "cannot work on a followed queue", "");
    }
    if (!input.timing().isWindowed()) {
      return fault(
          vertex,
          "needs all its records, but a followed queue has no end",
          "put WindowInto before it");
    }
    if (operation instanceof MergeSessions merge && !merge.forSort()) {
      return vertex.inputs().stream().anyMatch(this::isInSessions)
          ? fault(
              vertex,
              "would merge sessions that have closed, so a followed queue can be grouped by session only once",
              "")
          : null;
    }
    return hasOwnWindows(input)
        ? null
        : fault(vertex, "has no key to form sessions by", "group the records first");
  }

  private static Diagnostic fault(Vertex vertex, String message, String hint) {
    return Diagnostic.error(vertex.step().span(), vertex.step().name() + " " + message, hint);
  }

  /** Whether a step before this port has merged sessions. */
  private boolean isInSessions(Port port) {
    return MergeSessions.precedes(port, graph::vertex);
  }

  /**
   * Whether a port's records are in their final windows. A session has none until it is grouped.
   */
  boolean hasOwnWindows(Port port) {
    return port.timing().windowing() instanceof Windowing.Periodic
        || (port.timing().windowing() instanceof Windowing.Sessions && isInSessions(port));
  }

  /** The windows, as a checkpoint notes them. */
  String windows() {
    return windowings.stream()
        .map(
            windowing ->
                windowing instanceof Windowing.Periodic periodic
                    ? periodic.size() + "/" + periodic.period() + "+" + periodic.offset()
                    : "gap" + ((Windowing.Sessions) windowing).gap())
        .distinct()
        .sorted()
        .collect(Collectors.joining(" "));
  }

  /** The latest time up to the watermark at which a window can end. */
  long horizon(long watermark) {
    return windowings.stream()
        .mapToLong(
            windowing ->
                windowing instanceof Windowing.Periodic periodic
                    ? periodic.firstStart(watermark) + periodic.size() - periodic.period()
                    : watermark)
        .max()
        .orElse(Round.ALWAYS);
  }

  /**
   * The horizon at which a message is next needed, after {@code written}; {@link Long#MAX_VALUE}
   * for never.
   */
  long due(long time, long written) {
    long due = windowings.isEmpty() && time >= written ? time + 1 : Long.MAX_VALUE;
    for (Windowing windowing : windowings) {
      long end = time + 1;
      if (windowing instanceof Windowing.Sessions sessions) {
        end = time + sessions.gap();
      } else if (windowing instanceof Windowing.Periodic periodic) {
        long start = periodic.firstStart(Math.max(time, written));
        end = start <= time ? start + periodic.size() : end;
      }
      due = end > written ? Math.min(due, end) : due;
    }
    return due;
  }
}
