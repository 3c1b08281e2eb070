package dev.trefoil.pipeline.steps.time;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Gives each record the session that its window is part of, among the records with its key. Every
 * port is wired twice, so that a key's windows have all arrived before its first record does.
 */
public record MergeSessions(List<KeyEncoder> keys, boolean forSort) implements Operation.Shuffled {
  /**
   * Merges the session windows of the ports, if they have any, for a step that groups by these
   * keys.
   */
  public static List<Port> before(StepSetup setup, List<Port> ports, List<KeyEncoder> keys) {
    return before(setup, ports, keys, false);
  }

  private static List<Port> before(
      StepSetup setup, List<Port> ports, List<KeyEncoder> keys, boolean forSort) {
    if (!(ports.get(0).timing().windowing() instanceof Windowing.Sessions)) {
      return ports;
    }
    VertexBuilder vertex =
        setup
            .vertex(
                new MergeSessions(keys.stream().map(KeyEncoder::withoutWindow).toList(), forSort))
            .from(Stream.concat(ports.stream(), ports.stream()).toList());
    for (int i = 0; i < ports.size(); i++) {
      vertex.giving(String.valueOf(i), ports.get(i).type());
    }
    return vertex.add().outputs();
  }

  public static List<Port> before(StepSetup setup, KeyEncoder key) {
    return before(setup, List.of(setup.input()), List.of(key));
  }

  /** The step's input for a sort, which has no key of its own to form sessions by. */
  public static List<Port> beforeSort(StepSetup setup) {
    return before(
        setup, List.of(setup.input()), List.of(KeyEncoder.of(setup.input(), List.of())), true);
  }

  /** Whether a step between the last windowing and this port has merged sessions. */
  public static boolean precedes(Port port, IntFunction<Vertex> vertices) {
    Vertex vertex = vertices.apply(port.vertex());
    return vertex.operation() instanceof MergeSessions
        || (!(vertex.operation() instanceof WindowInto)
            && vertex.inputs().stream().anyMatch(input -> precedes(input, vertices)));
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    if (input >= keys.size()) {
      return keys.get(input - keys.size()).scatter(run, entries);
    }
    CtlRecord nothing = new CtlRecord(new RecordType("Window", List.of()));
    ByteSink key = new ByteSink(64);
    return record -> {
      keys.get(input).encode(record, run.position, key);
      entries.add(key, nothing);
    };
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    List<CtlRecord> records =
        run.vertex.outputs().stream().map(port -> new CtlRecord(port.type())).toList();
    while (groups.nextGroup()) {
      NavigableMap<Long, Long> sessions = new TreeMap<>();
      while (groups.next()) {
        int port = groups.input() - keys.size();
        if (port < 0) {
          merge(sessions, run.position.windowStart, run.position.windowEnd);
        } else {
          Map.Entry<Long, Long> session =
              requireNonNull(sessions.floorEntry(run.position.windowStart));
          groups.lend(records.get(port));
          run.emitIn(session.getKey(), session.getValue(), port, records.get(port));
        }
      }
    }
  }

  /** Windows that only touch stay apart, as in Beam. */
  private static void merge(NavigableMap<Long, Long> sessions, long start, long end) {
    long first = start;
    long last = end;
    for (Map.Entry<Long, Long> other = sessions.lowerEntry(end);
        other != null && other.getValue() > start;
        other = sessions.lowerEntry(end)) {
      first = Math.min(first, other.getKey());
      last = Math.max(last, other.getValue());
      sessions.remove(other.getKey());
    }
    sessions.put(first, last);
  }
}
