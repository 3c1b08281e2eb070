package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.StepPorts;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.Stage;
import dev.trefoil.pipeline.plan.StageOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a stage on one unit of work. A bad record or file becomes the unit's result, so that the
 * first in input order can be reported. A fault of the machine or the network is never a result
 * while another attempt is possible: the unit is tried again here if that is safe, and the fault is
 * then thrown to an engine that retries.
 */
public final class StageTask implements Task {
  public static final int RESULTS = 0;
  private static final long serialVersionUID = 1;
  private static final int NO_READER = -1;
  private static final int MAX_ATTEMPTS = 3;
  private static final long PAUSE_MILLIS = 250;

  final RunContext context;
  final Vertex root;
  final List<Vertex> fused;
  final List<StageOutput> outputs;

  /** The ids of the vertices whose shuffles need samples of their keys. */
  final Set<Integer> sampled;

  final List<StepPorts> steps;

  private final int stage;

  /** See {@link Stage#reader}. */
  private final int reader;

  /**
   * Whether a unit can be run twice by one call. Code that runs in order may have acted on the
   * world, a local input may have been consumed, and an engine may hand over a shuffle's pieces
   * only once.
   */
  private final boolean repeatable;

  private transient @Nullable SideInputs sides;
  private transient @Nullable FirstFailure firstFailure;

  public StageTask(RunContext context, Stage stage, List<StepPorts> steps, Set<Integer> sampled) {
    this.context = context;
    this.stage = stage.id();
    this.root = stage.root();
    this.fused = stage.fused();
    this.outputs = stage.outputs();
    this.sampled = sampled;
    this.steps = steps;
    this.reader = stage.reader().orElse(NO_READER);
    this.repeatable =
        stage.serial().isEmpty()
            && (root.operation() instanceof Operation.Read source
                ? source.localInput().isEmpty()
                : context.runner().references().isPresent());
  }

  public static int runsOf(int output) {
    return 1 + 2 * output;
  }

  public static int samplesOf(int output) {
    return 2 + 2 * output;
  }

  public int outputCount() {
    return runsOf(outputs.size());
  }

  synchronized FirstFailure firstFailure() {
    if (firstFailure == null) {
      firstFailure = new FirstFailure(context.workspace());
    }
    return firstFailure;
  }

  synchronized SideInputs sides() {
    if (sides == null) {
      sides = new SideInputs(context, Stream.concat(Stream.of(root), fused.stream()).toList());
    }
    return sides;
  }

  @Override
  public void teardown() throws IOException {
    sides().close();
  }

  /** Hears of a unit that has succeeded, and can still make it fail. */
  public interface SuccessCallback {
    void accept(UnitResult result) throws IOException;
  }

  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
    run(key, values, channels, result -> {});
  }

  public void run(
      long key, Iterable<Serializable> values, Channels channels, SuccessCallback onSuccess)
      throws IOException {
    UnitId id = new UnitId(stage, key);
    Iterable<Serializable> input = repeatable ? listOf(values) : values;
    Closeable admitted = context.runner().admit(input);
    Closeable worker = context.asWorker();
    try (admitted;
        worker) {
      Optional<UnitResult> result = runWithRetries(id, input, channels);
      if (result.isPresent()) {
        // Even if the callback fails, what the unit took from queues must be given back.
        channels.emit(RESULTS, 0, result.get());
        onSuccess.accept(result.get());
      }
    } catch (IOException | RunFailure fault) {
      if (context.runner().supervisesTasks()) {
        throw fault;
      }
      fail(id, describe(fault), channels);
    }
  }

  /** Empty if the unit has failed for good, or was cancelled. Its failure is then emitted. */
  private Optional<UnitResult> runWithRetries(
      UnitId id, Iterable<Serializable> input, Channels engine) throws IOException {
    for (int attempt = 1; ; attempt++) {
      AttemptChannels channels =
          new AttemptChannels(engine, context.runner().references().isPresent());
      try {
        UnitResult result = new UnitRun(this, id, channels).run(input);
        channels.flush();
        return Optional.of(result);
      } catch (UnitRun.Cancelled cancelled) {
        // As a failure, so that the run can never commit without this unit's records.
        emitFailure(new UnitFailure(id, cancelled.earlier.message()), engine);
        return Optional.empty();
      } catch (IOException | RunFailure e) {
        if (isInputAtFault(e)) {
          channels.flush();
          fail(id, describe(e), engine);
          return Optional.empty();
        }
        if (!repeatable
            || channels.hasReachedEngine()
            || attempt == MAX_ATTEMPTS
            || (e instanceof IOException io && !SystemFailure.isBehind(io))) {
          throw e;
        }
        pause(attempt);
      }
    }
  }

  /** Whether another attempt would fail in the same way, on a record or a file. */
  static boolean isInputAtFault(Exception e) {
    return e instanceof InputException
        || (e instanceof RunFailure failure && !failure.isRetriable());
  }

  private static void pause(int attempt) throws InterruptedIOException {
    try {
      Thread.sleep(PAUSE_MILLIS * attempt * attempt);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted before another attempt");
    }
  }

  private String describe(Exception e) {
    return e instanceof IOException io && !(e instanceof InputException)
        ? "in " + root.step().name() + ": " + IoFailures.reason(io)
        : String.valueOf(e.getMessage());
  }

  boolean hasReader() {
    return reader != NO_READER;
  }

  /**
   * The place of a unit's failure among all. A stage that has a reader sees no record after the
   * reader's first failure, so its own failure comes before all of the reader's.
   */
  UnitId failureRank(UnitId id) {
    return hasReader() ? new UnitId(reader, -1) : id;
  }

  private void fail(UnitId id, String message, Channels channels) {
    UnitFailure failure = new UnitFailure(failureRank(id), message);
    firstFailure().announce(failure);
    emitFailure(failure, channels);
  }

  private void emitFailure(UnitFailure failure, Channels channels) {
    channels.emit(RESULTS, 0, UnitResult.failed(failure.unit(), failure.message()));
    for (int i = 0; i < outputs.size(); i++) {
      if (outputs.get(i).toOrderedStage()) {
        channels.emit(runsOf(i), 0, failure);
      }
    }
  }

  private static List<Serializable> listOf(Iterable<Serializable> values) {
    List<Serializable> list = new ArrayList<>();
    values.forEach(list::add);
    return list;
  }
}
