package dev.trefoil.beam.job;

import dev.trefoil.beam.follow.FollowedGraph;
import dev.trefoil.beam.follow.Follower;
import dev.trefoil.beam.run.HostedPlan;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.connectors.api.FilePath;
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
import dev.trefoil.pipeline.output.CommitRecovery;
import dev.trefoil.pipeline.output.WriteFailures;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.Planner;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.Closeable;
import java.io.File;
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
  private final RunResources resources;
  private final SizeLimits sizes;
  private final CountDownLatch interrupted = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile boolean following;

  /** A pipeline whose inputs have been found. */
  public record Prepared(LoadedPipeline loaded, Plan plan) {}

  /** Takes the folder for temporary files, which may be on any of Beam's file systems. */
  public Job(String tempFolder, SizeLimits sizes) {
    this.resources = new RunResources(Workspace.create(tempFolder));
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
    String name = request.file().name();
    resources.identify(
        FilePath.canonical(
            new FilePath(
                    request.folder(),
                    name.substring(
                        Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1))
                .resolved()));
    return prepare(context -> PipelineFile.load(request, context), dry);
  }

  private Checked<Prepared> prepare(
      Function<PlanningContext, Optional<LoadedPipeline>> load, boolean dry) {
    Diagnostics diagnostics = new Diagnostics();
    PlanningContext context = new PlanningContext(resources, diagnostics, dry);
    Optional<LoadedPipeline> pipeline = load.apply(context);
    if (!dry
        && pipeline.isPresent()
        && new CommitRecovery(pipeline.get().graph(), resources.workspace(), Console.STANDARD)
            .finishAll()) {
      // Loading has looked at inputs that the finished commit may have changed.
      return prepare(load, false);
    }
    Optional<Prepared> prepared =
        pipeline.map(loaded -> new Prepared(loaded, plan(loaded.graph(), context)));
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
    PlanningContext context = new PlanningContext(resources, new Diagnostics(), true);
    return concluded(
        PipelineFile.load(request.asDryRun(), context).map(PipelineTest::in),
        context.diagnostics());
  }

  /** Runs one of the {@link #tests}. */
  public PipelineTest.Result run(PipelineTest test) throws IOException {
    return test.run(resources, sizes, new Runner(List.of()));
  }

  /** Runs a pipeline on the start of its input. It writes nothing, and consumes no message. */
  public Checked<Preview> preview(LoadRequest request, Preview.Wanted wanted) throws IOException {
    PlanningContext context = new PlanningContext(resources, new Diagnostics(), false);
    Optional<LoadedPipeline> loaded = PipelineFile.load(request.asDryRun(), context);
    return concluded(
        loaded.isEmpty()
            ? Optional.empty()
            : Preview.of(loaded.get(), wanted, context, sizes, new Runner(List.of())),
        context.diagnostics());
  }

  private Plan plan(Graph graph, PlanningContext context) {
    Map<Integer, List<Split>> splits = new HashMap<>();
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Read source) {
        splits.put(vertex.id(), source.discover(context));
      }
    }
    if (graph.isEndless()) {
      FollowedGraph.check(graph, context.diagnostics());
    }
    if (!context.dry() && context.diagnostics().errorCount() == 0) {
      graph.vertices().forEach(vertex -> checkSink(vertex, context.diagnostics()));
    }
    return Planner.plan(graph, splits, sizes);
  }

  private void checkSink(Vertex vertex, Diagnostics diagnostics) {
    if (vertex.operation() instanceof Operation.Write write) {
      try {
        write.sink().check(resources);
        resources.folder(write.sink().stagingFolder(resources.workspace()));
      } catch (IOException e) {
        String message = String.valueOf(WriteFailures.cannotWrite(write.sink(), e).getMessage());
        if (e instanceof SystemFailure) {
          throw new RunFailure(message);
        }
        diagnostics.error(write.sink().span(), message, "choose a path that you may write to");
      }
    }
  }

  /** Why the runner cannot run what {@link #prepare} gave, if it cannot. */
  public Optional<String> obstacle(Plan plan, Runner runner) {
    return plan.isEndless()
        ? Follower.obstacle(plan, runner)
        : runner.obstacle(plan.graph(), resources);
  }

  /** Runs what {@link #prepare} gave. */
  public RunReport run(Plan plan, Runner runner, Progress progress) {
    if (plan.isEndless()) {
      following = true;
      return Follower.follow(
          plan,
          new Follower.Services(
              runner, resources, progress, Console.STANDARD, java.time.InstantSource.system()),
          interrupted);
    }
    try {
      return runner.run(plan, resources, progress);
    } catch (IOException e) {
      return RunReport.failed(
          "cannot use the folder for temporary files, "
              + runner.workspace(plan.graph(), resources).temp()
              + ": "
              + IoFailures.reason(e));
    } finally {
      stayIfInterrupted();
    }
  }

  /** Whether an input is a copy, of standard input or a pipe, that goes when this is closed. */
  public boolean readsStreams() {
    return !resources.streams().isEmpty();
  }

  /**
   * Adds what {@link #prepare} gave to a pipeline that the caller runs, even after closing this.
   */
  public void embed(Prepared prepared, Pipeline pipeline) throws IOException {
    HostedPlan.apply(prepared.plan(), prepared.loaded().libraries(), resources, pipeline);
  }

  @Override
  public void close() throws IOException {
    try {
      resources.close();
    } finally {
      closed.countDown();
    }
  }
}
