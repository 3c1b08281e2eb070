package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.SideRecords;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.shuffle.MergedRuns;
import dev.trefoil.pipeline.shuffle.SortedRun;
import dev.trefoil.pipeline.shuffle.SpillStore;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The side inputs of a stage. The table that is built from one is built once in a process, and its
 * memory is given back when the last task that uses it closes.
 */
public final class SideInputs implements Closeable {
  /** About how many times larger records are as objects than encoded. */
  private static final int OBJECT_OVERHEAD = 5;

  /** It also guards the tables' counts of users. */
  private static final Map<TableId, SharedTable> SHARED = new HashMap<>();

  private final RunContext context;
  private final List<Vertex> vertices;
  private final Map<TableId, SharedTable> used = new ConcurrentHashMap<>();

  private record TableId(Workspace run, int vertex, int side) {}

  private static final class SharedTable {
    private final MemoryBudget memory;
    private int users;
    private @Nullable Object built;

    SharedTable(MemoryBudget memory) {
      this.memory = memory;
    }

    synchronized Object get(IoSupplier<Object> build) throws IOException {
      if (built == null) {
        built = build.get();
      }
      return built;
    }

    synchronized void free() throws IOException {
      Object table = built;
      built = null;
      memory.close();
      if (table instanceof Closeable closeable) {
        closeable.close();
      }
    }
  }

  private interface IoSupplier<T> {
    T get() throws IOException;
  }

  /** The side inputs of the ParDo are those of the vertices, in order. */
  SideInputs(RunContext context, List<Vertex> vertices) {
    this.context = context;
    this.vertices = vertices;
  }

  <T> T get(Vertex vertex, int index, Task.Channels channels, Function<SideRecords, T> build) {
    int channel =
        index
            + vertices.stream()
                .takeWhile(other -> other.id() != vertex.id())
                .mapToInt(other -> other.sides().size())
                .sum();
    SharedTable table =
        used.computeIfAbsent(new TableId(context.workspace(), vertex.id(), index), this::acquire);
    RecordType type = vertex.sides().get(index).type();
    return (T)
        unchecked(() -> table.get(() -> build(channels.side(channel), type, table.memory, build)));
  }

  private SharedTable acquire(TableId id) {
    synchronized (SHARED) {
      SharedTable table = SHARED.computeIfAbsent(id, key -> new SharedTable(context.openMemory()));
      table.users++;
      return table;
    }
  }

  private Object build(
      List<Serializable> values,
      RecordType type,
      MemoryBudget memory,
      Function<SideRecords, ?> builder)
      throws IOException {
    try (SpillStore spill = new SpillStore(context.runner().spillFolder(), memory)) {
      List<SortedRun> runs = new ArrayList<>();
      for (Serializable value : values) {
        runs.add(value instanceof StoredRun file ? file.read().keptIn(spill) : (SortedRun) value);
      }
      SideRecords records = decode(runs, type);
      Object table = builder.apply(records);
      if (!(table instanceof Closeable)) {
        memory.reserve(OBJECT_OVERHEAD * records.encodedBytes());
      }
      return table;
    }
  }

  /** Each record is made when it is reached, so that they need not all be objects at once. */
  private static SideRecords decode(List<SortedRun> runs, RecordType type) {
    RecordPosition position = new RecordPosition();
    Iterable<CtlRecord> records =
        () -> {
          MergedRuns merged = unchecked(() -> MergedRuns.concatenated(runs, position));
          return Stream.generate(
                  () -> unchecked(() -> Optional.ofNullable(merged.nextRecord(type))))
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .iterator();
        };
    return new SideRecords(records, position, runs.stream().mapToLong(SortedRun::bytes).sum());
  }

  @Override
  public void close() throws IOException {
    List<SharedTable> unused = new ArrayList<>();
    synchronized (SHARED) {
      used.forEach(
          (id, table) -> {
            if (--table.users == 0 && SHARED.remove(id, table)) {
              unused.add(table);
            }
          });
      used.clear();
    }
    free(unused);
  }

  /** Frees the tables of vertices that have ended, whether or not their tasks have been closed. */
  public static void free(Workspace run, IntPredicate vertices) throws IOException {
    List<SharedTable> ended = new ArrayList<>();
    synchronized (SHARED) {
      for (TableId id : List.copyOf(SHARED.keySet())) {
        if (id.run().equals(run) && vertices.test(id.vertex())) {
          ended.add(SHARED.remove(id));
        }
      }
    }
    free(ended);
  }

  private static void free(List<SharedTable> tables) throws IOException {
    for (SharedTable table : tables) {
      table.free();
    }
  }

  private static <T> T unchecked(IoSupplier<T> supplier) {
    try {
      return supplier.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
