package dev.trefoil.beam.run;

import dev.trefoil.beam.graph.Position;
import dev.trefoil.beam.graph.SideRecords;
import dev.trefoil.beam.graph.Vertex;
import dev.trefoil.beam.shuffle.MergedRuns;
import dev.trefoil.beam.shuffle.SortedRun;
import dev.trefoil.beam.storage.Workspace;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The side inputs of a stage. What is built from one is built once in a JVM, and lives while a task
 * uses it.
 */
final class SideInputs {
  private static final Map<String, WeakReference<Table>> SHARED = new ConcurrentHashMap<>();

  private final Workspace workspace;
  private final List<Vertex> vertices;
  private final Map<String, Table> used = new ConcurrentHashMap<>();

  private static final class Table {
    private @Nullable Object built;

    synchronized Object get(Supplier<Object> build) {
      if (built == null) {
        built = build.get();
      }
      return built;
    }
  }

  /** The side inputs of the ParDo are those of the vertices, in order. */
  SideInputs(Workspace workspace, List<Vertex> vertices) {
    this.workspace = workspace;
    this.vertices = vertices;
  }

  <T> T get(Vertex vertex, int index, Task.Channels channels, Function<SideRecords, T> build) {
    int channel =
        index
            + vertices.stream()
                .takeWhile(other -> other.id() != vertex.id())
                .mapToInt(other -> other.sides().size())
                .sum();
    Table table =
        used.computeIfAbsent(
            workspace.runId() + "/" + vertex.id() + "/" + index, SideInputs::shared);
    return (T)
        table.get(
            () -> build.apply(decode(channels.side(channel), vertex.sides().get(index).type())));
  }

  private static synchronized Table shared(String name) {
    SHARED.values().removeIf(reference -> reference.get() == null);
    WeakReference<Table> known = SHARED.get(name);
    Table table = Objects.requireNonNullElseGet(known == null ? null : known.get(), Table::new);
    SHARED.put(name, new WeakReference<>(table));
    return table;
  }

  /** Each record is made when it is reached, so that they need not all be objects at once. */
  private static SideRecords decode(List<Serializable> runs, RecordType type) {
    Position position = new Position();
    Iterable<CtlRecord> records =
        () -> {
          MergedRuns merged =
              unchecked(
                  () ->
                      new MergedRuns(runs.stream().map(SortedRun.class::cast).toList(), position));
          return Stream.generate(
                  () -> unchecked(() -> Optional.ofNullable(merged.nextRecord(type))))
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .iterator();
        };
    return new SideRecords(records, position);
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  private static <T> T unchecked(Reading<T> reading) {
    try {
      return reading.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
