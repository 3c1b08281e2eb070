package dev.trefoil.pipeline.dryrun;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.Closeable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps the first records that pass a port, in order, for the JVM that launched the run. */
final class RecordCapture implements Closeable {
  /** Operations are serialized even on the DirectRunner, so they find their tap by its id. */
  private static final Map<String, RecordCapture> OPEN = new ConcurrentHashMap<>();

  private final String id = Workspace.uniqueName();
  private final int limit;
  private final List<CtlRecord> records = new ArrayList<>();
  private long count;
  private volatile boolean cutShort;

  private RecordCapture(int limit) {
    this.limit = limit;
  }

  static RecordCapture open(int limit, RunResources resources) {
    RecordCapture tap = new RecordCapture(limit);
    OPEN.put(tap.id, tap);
    resources.hold(tap);
    return tap;
  }

  static RecordCapture withId(String id) {
    return requireNonNull(OPEN.get(id));
  }

  String id() {
    return id;
  }

  Operation.PerRecord operation(Span place) {
    return new Keep(id, place);
  }

  private record Keep(String id, Span place) implements Operation.PerRecord {
    @Override
    public Optional<Reason> ordered() {
      return Optional.of(new Reason("shows its records", place));
    }

    @Override
    public RecordSink open(StepRun run) {
      return withId(id)::add;
    }
  }

  private synchronized void add(CtlRecord record) {
    if (count++ < limit) {
      records.add(record.copy());
    }
  }

  synchronized List<CtlRecord> records() {
    return List.copyOf(records);
  }

  synchronized long count() {
    return count;
  }

  /** Notes that the port has more records than were read. */
  void cutShort() {
    cutShort = true;
  }

  boolean isCutShort() {
    return cutShort;
  }

  @Override
  public void close() {
    OPEN.remove(id);
  }
}
