package dev.trefoil.pipeline.graph;

import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The state of one vertex in one unit: where its records go, and what becomes of the bad ones. */
public final class StepRun {
  /** Ends the message about a bad record that has stopped the run. */
  public static final String WITHOUT_ERROR_HANDLING =
      "\nto set bad records aside and go on, give the step 'error_handling'";

  private static final int MAX_FIELDS_SHOWN = 20;

  public final Vertex vertex;
  public final RecordPosition position;
  public final StepCounters counters;
  public final LossCounter losses;

  private final RecordSink[] outputs;
  private final Services services;
  private @Nullable CtlRecord rejection;

  /** What the stage provides. */
  public interface Services {
    /**
     * What {@code build} makes of a side input's records. It is made once, and threads share it. A
     * {@code Closeable} result reserves its own memory, and is closed after its last use.
     */
    <T> T side(Vertex vertex, int index, Function<SideRecords, T> build);

    /** Notes that more of the input has been read. */
    void progress(long bytes, long records);

    /** Takes what must be committed if the whole run succeeds, and aborted if not. */
    void settleLater(List<Settlement> settlements);

    /** Whether this is the first unit of its stage, which does what should be seen only once. */
    boolean isFirstUnit();

    /** A local folder for temporary files. */
    Path spillFolder();

    /** Hears of the first loss at a place, for a host that has no report at its end. */
    default void firstLoss(LossWarning warning) {}

    /** The memory budget. What a vertex reserves here is given back when the unit ends. */
    MemoryBudget memory();
  }

  public StepRun(Vertex vertex, RecordPosition position, Services services) {
    this.vertex = vertex;
    this.position = position;
    this.counters = new StepCounters(vertex);
    this.losses = new LossCounter(vertex.step().name(), position, services::firstLoss);
    this.outputs = new RecordSink[vertex.outputs().size()];
    this.services = services;
  }

  /** Each port is connected before the first record. */
  public void connect(int port, RecordSink sink) {
    outputs[port] = sink;
  }

  public Services services() {
    return services;
  }

  public void emit(CtlRecord record) throws IOException {
    emit(0, record);
  }

  public void emit(int port, CtlRecord record) throws IOException {
    counters.emitted[port]++;
    outputs[port].accept(record);
  }

  /** Emits a record in a window. Other vertices still see the one that it came in. */
  public void emitIn(long windowStart, long windowEnd, int port, CtlRecord record)
      throws IOException {
    long start = position.windowStart;
    long end = position.windowEnd;
    position.windowStart = windowStart;
    position.windowEnd = windowEnd;
    emit(port, record);
    position.windowStart = start;
    position.windowEnd = end;
  }

  /** Ends a program that has done its work. What it pushed or took waits for the run's outcome. */
  public void finish(Program program) {
    try {
      services.settleLater(program.environment().finish());
    } catch (CtlError error) {
      throw failure(error);
    }
  }

  /** Emits every entry of a shuffle, by way of one record. */
  public void emitAll(Groups groups, CtlRecord record) throws IOException {
    while (groups.nextGroup()) {
      while (groups.next()) {
        groups.lend(record);
        emit(record);
      }
    }
  }

  public void skip() {
    counters.skipped++;
  }

  public boolean keepsBadRecords() {
    return vertex.errors() != null;
  }

  /**
   * Sends a bad record to the error output, or ends the run where there is none.
   *
   * @param element the record as it arrived, or a reader's raw text
   */
  public void reject(Object element, CtlError error) throws IOException {
    if (error.isFatal()) {
      throw failure(error);
    }
    if (vertex.errors() == null) {
      String shown =
          element instanceof CtlRecord record
              ? "\nthe record: " + show(record, vertex.unread())
              : "";
      throw new RunFailure(where() + error.render() + shown + WITHOUT_ERROR_HANDLING);
    }
    counters.rejected++;
    if (counters.wantsExample()) {
      counters.examples.add(where() + error.getMessage());
    }
    int port = outputs.length - 1;
    if (rejection == null) {
      rejection = new CtlRecord(vertex.outputs().get(port).type());
    }
    rejection.setSlot(0, element);
    rejection.setSlot(1, error.getMessage());
    rejection.setSlot(2, vertex.step().name());
    rejection.setSlot(3, position.location());
    emit(port, rejection);
  }

  /** A failure that no error output can take, at the current record. */
  public RunFailure failure(String message) {
    return new RunFailure(where() + message);
  }

  /** As {@link #failure(String)}, for an error in code. */
  public RunFailure failure(CtlError error) {
    return RunFailure.of(where(), error);
  }

  private String where() {
    String location = position.location();
    String step =
        vertex.operation() instanceof Operation.Read && location != null
            ? ""
            : "in " + vertex.step().name() + ": ";
    return (location == null ? "" : location + ": ") + step;
  }

  public static String show(CtlRecord record) {
    return show(record, new BitSet());
  }

  /** A source may have left a field null because nothing reads it. */
  private static String show(CtlRecord record, BitSet unread) {
    RecordType type = record.type();
    return IntStream.range(0, Math.min(type.size(), MAX_FIELDS_SHOWN))
        .filter(i -> !(unread.get(i) && record.isNull(i)))
        .mapToObj(i -> type.field(i).name() + ": " + Display.quoted(record.get(i)))
        .collect(joining(", ", "{", type.size() > MAX_FIELDS_SHOWN ? ", ...}" : "}"));
  }
}
