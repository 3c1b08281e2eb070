package dev.trefoil.beam.job;

import dev.trefoil.beam.follow.FollowedGraph;
import dev.trefoil.beam.follow.Follower;
import dev.trefoil.beam.run.HostedPlan;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.dryrun.PipelineTest;
import dev.trefoil.pipeline.dryrun.Preview;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.load.LoadedPipeline;
import dev.trefoil.pipeline.load.PipelineFile;
import dev.trefoil.pipeline.output.Commit;
import dev.trefoil.pipeline.output.FileDestination;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.Planner;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.beam.sdk.Pipeline;

/**
 * One pipeline file on its way through loading, planning and running. Closing it removes all its
 * temporary files.
 */
public final class Job implements Closeable {
  private final RunResources claims;
  private final SizeLimits sizes;
  private final CountDownLatch interrupted = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile boolean following;

  /** A pipeline whose inputs have been found. */
  public record Prepared(LoadedPipeline loaded, Plan plan) {}

  /** Takes the folder for temporary files, which may be on any of Beam's file systems. */
  public Job(String tempFolder, SizeLimits sizes) {
    this.claims = new RunResources(Workspace.create(tempFolder));
    this.sizes = sizes;
  }

  /** Removes its temporary files too if the process is told to end, as by Ctrl-C. */
  public void closeOnInterrupt() {
    closeOnInterrupt(() -> {});
  }

  /** As {@link #closeOnInterrupt()}, and then runs an action if the job was cut short. */
  public void closeOnInterrupt(Runnable ifCutShort) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  try {
                    awaitFollower();
                    boolean cutShort = closed.getCount() > 0;
                    close();
                    if (cutShort) {
                      ifCutShort.run();
                    }
                  } catch (IOException e) {
                    Console.STANDARD.printError(
                        "warning: some temporary files are left for the next run to clear: "
                            + IoFailures.reason(e));
                  }
                }));
  }

  /** A run that follows a queue may finish its round and report. Cutting it short loses nothing. */
  private void awaitFollower() {
    interrupted.countDown();
    try {
      if (following && !closed.await(20, TimeUnit.SECONDS)) {
        Console.STANDARD.printError("warning: the last windows are left for the next run to write");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Reports every mistake, and writes nothing. An input that does not exist yet is only a warning,
   * but may leave no plan.
   */
  public Checked<Prepared> check(LoadRequest request) {
    return prepare(request, true);
  }

  /**
   * As {@link #check}, but every input must exist and every output be writable.
   *
   * @throws RunFailure if an input is damaged
   */
  public Checked<Prepared> prepare(LoadRequest request) {
    try {
      return prepare(request, false);
    } finally {
      stayIfInterrupted();
    }
  }

  /** What fails because Ctrl-C has removed the files is not worth a message, so it waits to die. */
  private void stayIfInterrupted() {
    while (interrupted.getCount() == 0) {
      LockSupport.park();
    }
  }

  /** As {@link #prepare(Request)}, for a graph that comes from elsewhere. */
  public Checked<Prepared> prepare(Function<PlanningContext, Optional<LoadedPipeline>> load) {
    return prepare(load, false);
  }

  private Checked<Prepared> prepare(LoadRequest request, boolean dry) {
    return prepare(discovery -> PipelineFile.load(request, discovery), dry);
  }

  private Checked<Prepared> prepare(
      Function<PlanningContext, Optional<LoadedPipeline>> load, boolean dry) {
    Diagnostics diagnostics = new Diagnostics();
    PlanningContext discovery = new PlanningContext(claims, diagnostics, dry);
    Optional<Prepared> prepared =
        load.apply(discovery).map(loaded -> new Prepared(loaded, plan(loaded.graph(), discovery)));
    if (dry) {
      prepared
          .map(Prepared::loaded)
          .filter(loaded -> !loaded.tests().isEmpty())
          .ifPresent(loaded -> PipelineTest.in(loaded));
    }
    return concluded(prepared, diagnostics);
  }

  private static <T> Checked<T> concluded(Optional<T> value, Diagnostics diagnostics) {
    return new Checked<>(
        value.filter(unused -> diagnostics.errorCount() == 0),
        diagnostics.conclude(() -> true).diagnostics());
  }

  /** The tests of a pipeline, whose inputs need not exist. */
  public Checked<List<PipelineTest>> tests(LoadRequest request) {
    PlanningContext discovery = new PlanningContext(claims, new Diagnostics(), true);
    return concluded(
        PipelineFile.load(request.rehearsed(), discovery).map(PipelineTest::in),
        discovery.diagnostics());
  }

  /** Runs one of the {@link #tests}. */
  public PipelineTest.Result run(PipelineTest test) throws IOException {
    return test.run(claims, sizes, new Runner(List.of()));
  }

  /** Runs a pipeline on the start of its input. It writes nothing, and consumes no message. */
  public Checked<Preview> preview(LoadRequest request, Preview.Wanted wanted) throws IOException {
    PlanningContext discovery = new PlanningContext(claims, new Diagnostics(), false);
    Optional<LoadedPipeline> loaded = PipelineFile.load(request.rehearsed(), discovery);
    return concluded(
        loaded.isEmpty()
            ? Optional.empty()
            : Preview.of(loaded.get(), wanted, discovery, sizes, new Runner(List.of())),
        discovery.diagnostics());
  }

  private Plan plan(Graph graph, PlanningContext discovery) {
    Map<Integer, List<Split>> slices = new HashMap<>();
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Source source) {
        slices.put(vertex.id(), source.discover(discovery));
      }
    }
    if (graph.isEndless()) {
      FollowedGraph.check(graph, discovery.diagnostics());
    }
    if (!discovery.dry() && discovery.diagnostics().errorCount() == 0) {
      graph.vertices().forEach(vertex -> probe(vertex, discovery.diagnostics()));
    }
    return Planner.plan(graph, slices, sizes);
  }

  private void probe(Vertex vertex, Diagnostics diagnostics) {
    if (vertex.operation() instanceof Operation.Write write) {
      try {
        write.destination().probe(claims);
      } catch (IOException e) {
        String message = String.valueOf(Commit.cannotWrite(write.destination(), e).getMessage());
        if (write.destination() instanceof FileDestination && SystemFailure.isBehind(e)) {
          throw new RunFailure(message);
        }
        diagnostics.error(write.span(), message, "choose a path that you may write to");
      }
    }
  }

  /** Why the runner cannot run what {@link #prepare} gave, if it cannot. */
  public Optional<String> obstacle(Plan plan, Runner runner) {
    return plan.isEndless()
        ? Follower.obstacle(plan, runner)
        : runner.obstacle(plan.graph(), claims);
  }

  /** Runs what {@link #prepare} gave. */
  public RunReport run(Plan plan, Runner runner, Progress progress) {
    if (plan.isEndless()) {
      following = true;
      return Follower.follow(
          plan,
          new Follower.Environment(
              runner, claims, progress, Console.STANDARD, java.time.InstantSource.system()),
          interrupted);
    }
    try {
      return runner.run(plan, claims, progress);
    } catch (IOException e) {
      return RunReport.failed(
          "cannot use the folder for temporary files, "
              + runner.workspace(plan.graph(), claims).temp()
              + ": "
              + IoFailures.reason(e));
    } finally {
      stayIfInterrupted();
    }
  }

  /** Whether an input is a copy, of standard input or a pipe, that goes when this is closed. */
  public boolean readsStreams() {
    return !claims.streams().isEmpty();
  }

  /**
   * Adds what {@link #prepare} gave to a pipeline that the caller runs, even after closing this.
   */
  public void embed(Prepared prepared, Pipeline pipeline) throws IOException {
    HostedPlan.apply(prepared.plan(), prepared.loaded().libraries(), claims, pipeline);
  }

  @Override
  public void close() throws IOException {
    try {
      claims.close();
    } finally {
      closed.countDown();
    }
  }
}
