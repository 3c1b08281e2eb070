package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.Stage;
import dev.trefoil.pipeline.plan.StageOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a stage on one unit of work. A failure becomes a result, so that the first in input order
 * can be reported.
 */
public final class StageTask implements Task {
  public static final int RESULTS = 0;
  private static final long serialVersionUID = 1;

  final RunContext context;
  final Vertex root;
  final List<Vertex> fused;
  final List<StageOutput> outputs;

  /** The ids of the vertices whose shuffles need samples of their keys. */
  final Set<Integer> sampled;

  private final int stage;
  private transient @Nullable SideInputs sides;
  private transient @Nullable FirstFailure firstFailure;

  public StageTask(RunContext context, Stage stage, Set<Integer> sampled) {
    this.context = context;
    this.stage = stage.id();
    this.root = stage.root();
    this.fused = stage.fused();
    this.outputs = stage.outputs();
    this.sampled = sampled;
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
  public interface Sequel {
    void follow(UnitResult result) throws IOException;
  }

  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
    run(key, values, channels, result -> {});
  }

  public void run(long key, Iterable<Serializable> values, Channels channels, Sequel sequel)
      throws IOException {
    UnitId id = new UnitId(stage, key);
    String failure;
    Closeable admitted = context.runner().admit(values);
    Closeable worker = context.asWorker();
    try (admitted;
        worker) {
      UnitResult result = new UnitRun(this, id, channels).run(values);
      // Even if its sequel fails, what it took from queues must be given back.
      channels.emit(RESULTS, 0, result);
      sequel.follow(result);
      return;
    } catch (UnitRun.Cancelled cancelled) {
      channels.emit(RESULTS, 0, UnitResult.failed(id, String.valueOf(cancelled.getMessage())));
      return;
    } catch (RunFailure | InputException e) {
      failure = String.valueOf(e.getMessage());
    } catch (IOException e) {
      if (context.runner().supervisesTasks()) {
        // It may pass, and the engine will try again.
        throw e;
      }
      failure = "in " + root.step().name() + ": " + IoFailures.reason(e);
    }
    firstFailure().announce(new UnitFailure(id, failure));
    channels.emit(RESULTS, 0, UnitResult.failed(id, failure));
  }
}
