package dev.trefoil.beam.follow;

import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import dev.trefoil.pipeline.steps.time.WindowInto;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One run of the pipeline, which writes the windows that end after {@code from} and by {@code to}.
 * Its input is every held message from before {@code to}.
 *
 * @param stamp the time that names the files which belong to no window
 * @param keepsFiles whether a file that exists is left alone, since some of its messages are gone
 */
record Round(long from, long to, long stamp, boolean keepsFiles, Workspace workspace)
    implements Serializable {
  /** After every event time. */
  static final long ALWAYS = Long.MAX_VALUE / 4;

  /** The time of a bad message, which is part of one round only. */
  static final long NO_TIME = Long.MIN_VALUE;

  private static final String OPEN = "open-";
  private static final String WROTE = "wrote-";

  boolean closes(long windowEnd) {
    return from < windowEnd && windowEnd <= to;
  }

  /** Whether this is the first round that a message of this time is part of. */
  boolean isFirstFor(long time) {
    return time == NO_TIME || time >= from;
  }

  /** The same pipeline, but for the windows of this round only, and with a file for each. */
  Graph graphOf(FollowedGraph followed) {
    List<Vertex> vertices = new ArrayList<>();
    for (Vertex vertex : followed.graph().vertices()) {
      Operation operation =
          followed.live().contains(vertex.id())
              ? operationOf(vertex, followed)
              : vertex.operation();
      vertices.add(vertex.rewired(operation, vertex.inputs(), vertex.sides()));
    }
    return new Graph(vertices, followed.graph().steps());
  }

  private Operation operationOf(Vertex vertex, FollowedGraph followed) {
    if (vertex.operation() instanceof WindowInto into
        && into.windowing() instanceof Windowing.Periodic) {
      return new ClosedWindows.Periodic(into, this);
    }
    if (vertex.operation() instanceof MergeSessions merge) {
      return new ClosedWindows.Sessions(merge, this);
    }
    if (vertex.operation() instanceof Operation.Write write) {
      Port input = vertex.inputs().get(0);
      return new WindowWriter(
          write,
          input.type(),
          followed.hasOwnWindows(input) ? input.timing().windowing() : new Windowing.Global(),
          this);
    }
    return vertex.operation();
  }

  /** Tells the follower that messages from this time on are still needed. */
  void noteOpenSession(long start) throws IOException {
    note(OPEN, Long.toString(start));
  }

  /** The start of the earliest session that the round has left open. */
  long firstOpenSession() throws IOException {
    return notes(OPEN).stream().mapToLong(Long::parseLong).min().orElse(ALWAYS);
  }

  void noteFile(String name) throws IOException {
    note(WROTE, name);
  }

  List<String> files() throws IOException {
    return notes(WROTE).stream().sorted().toList();
  }

  private void note(String kind, String text) throws IOException {
    Files.writeString(Path.of(workspace.scratch(), kind + Workspace.uniqueName()), text);
  }

  private List<String> notes(String kind) throws IOException {
    List<String> notes = new ArrayList<>();
    try (java.nio.file.DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of(workspace.scratch()), kind + "*")) {
      for (Path file : files) {
        notes.add(Files.readString(file));
      }
    }
    return notes;
  }
}
