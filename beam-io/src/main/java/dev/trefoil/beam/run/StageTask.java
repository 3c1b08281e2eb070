package dev.trefoil.beam.run;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.Feed;
import dev.trefoil.pipeline.plan.Stage;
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
final class StageTask implements Task {
  static final int RESULTS = 0;
  private static final long serialVersionUID = 1;

  final RunContext context;
  final Vertex root;
  final List<Vertex> fused;
  final List<Feed> feeds;

  /** The ids of the vertices whose shuffles need samples of their keys. */
  final Set<Integer> sampled;

  private final int stage;
  private transient @Nullable SideInputs sides;

  StageTask(RunContext context, Stage stage, Set<Integer> sampled) {
    this.context = context;
    this.stage = stage.id();
    this.root = stage.root();
    this.fused = stage.fused();
    this.feeds = stage.feeds();
    this.sampled = sampled;
  }

  static int runsOf(int feed) {
    return 1 + 2 * feed;
  }

  static int samplesOf(int feed) {
    return 2 + 2 * feed;
  }

  int outputCount() {
    return runsOf(feeds.size());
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
  interface Sequel {
    void follow(UnitResult result) throws IOException;
  }

  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
    run(key, values, channels, result -> {});
  }

  void run(long key, Iterable<Serializable> values, Channels channels, Sequel sequel)
      throws IOException {
    UnitId id = new UnitId(stage, key);
    String failure;
    Closeable admitted = context.local().map(local -> local.gate.enter(values)).orElse(() -> {});
    Closeable worker = context.asWorker();
    try (admitted;
        worker) {
      UnitResult result = new UnitRun(this, id, channels).run(values);
      // Even if its sequel fails, what it took from queues must be given back.
      channels.emit(RESULTS, 0, result);
      sequel.follow(result);
      return;
    } catch (UnitRun.InVain cancelled) {
      return;
    } catch (RunFailure | InputException e) {
      failure = String.valueOf(e.getMessage());
    } catch (IOException e) {
      if (!context.direct()) {
        // It may pass, and the engine will try again.
        throw e;
      }
      failure = "in " + root.step().name() + ": " + IoFailures.reason(e);
    }
    context.local().ifPresent(local -> local.failed(id));
    channels.emit(RESULTS, 0, UnitResult.failed(id, failure));
  }
}
