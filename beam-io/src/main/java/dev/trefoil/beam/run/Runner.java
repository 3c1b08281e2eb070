package dev.trefoil.beam.run;

import dev.trefoil.beam.direct.DirectSupport;
import dev.trefoil.beam.engine.BeamOptions;
import dev.trefoil.beam.engine.Engine;
import dev.trefoil.beam.engine.EngineSupport;
import dev.trefoil.beam.engine.Placement;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.execution.LaunchedRun;
import dev.trefoil.pipeline.execution.PlanRunner;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunContext;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.execution.RunnerSupport;
import dev.trefoil.pipeline.execution.SplitTasks;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.beam.runners.direct.DirectOptions;
import org.apache.beam.runners.direct.DirectRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.reflect.DoFnInvokers;

/** A Beam runner with its options. */
public final class Runner implements PlanRunner {
  private final PipelineOptions options;
  private final Optional<Engine> engine;
  private final Placement placement;
  private final List<String> libraries;

  public Runner(List<String> arguments) {
    this(arguments, List.of());
  }

  /**
   * Takes Beam's own arguments, such as {@code --targetParallelism=4}.
   *
   * @param libraries users' jars, which the workers need too
   * @throws IllegalArgumentException with a message for users, if one is wrong
   */
  public Runner(List<String> arguments, List<String> libraries) {
    this.libraries = libraries;
    options = BeamOptions.parse(arguments);
    boolean direct = options.getRunner() == DirectRunner.class;
    engine = direct ? Optional.empty() : engineOf(options);
    placement =
        direct
            ? Placement.DIRECT
            : engine.map(known -> known.placement(options)).orElse(Placement.CLUSTER);
    if (direct) {
      DirectOptions local = options.as(DirectOptions.class);
      // These checks encode every element, and blocks that wait on disk cannot be encoded.
      local.setEnforceImmutability(false);
      local.setEnforceEncodability(false);
      if (arguments.stream().noneMatch(argument -> argument.startsWith("--targetParallelism="))) {
        local.setTargetParallelism(Runtime.getRuntime().availableProcessors());
      }
    }
  }

  private static Optional<Engine> engineOf(PipelineOptions options) {
    return ServiceLoader.load(Engine.class, Runner.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .filter(each -> each.isChosenBy(options))
        .findFirst();
  }

  /** Whether {@link #run} returns once the job is submitted, with an empty report. */
  public boolean isDetached() {
    return placement == Placement.DETACHED;
  }

  /** Why it cannot run a graph whose inputs the resources hold, if it cannot. */
  public Optional<String> obstacle(Graph graph, RunResources resources) {
    return placement.isRemote()
        ? RemoteWorkers.obstacle(graph, resources, options.getTempLocation() != null)
        : Optional.empty();
  }

  /** Where the tasks of a run keep their files: on a cluster, not in this machine's own folder. */
  public Workspace workspace(Graph graph, RunResources resources) {
    Workspace own = resources.workspace();
    return Optional.ofNullable(options.getTempLocation())
        .map(temp -> new FilePath("", temp.replaceFirst("(?<=[^/])/+$", "")).resolved())
        .or(() -> placement.isRemote() ? RemoteWorkers.sharedFolder(graph, own) : Optional.empty())
        .map(own::withTemp)
        .orElse(own);
  }

  /**
   * Starts what takes Beam longest on other threads, so that a pipeline can be checked meanwhile.
   */
  public static void warmUp() {
    for (Runnable work :
        List.<Runnable>of(
            () -> Pipeline.create(new Runner(List.of()).options),
            () ->
                DoFnInvokers.invokerFor(
                    new TaskFn(new SplitTasks.RunProbes(), List.of(), List.of())))) {
      Thread thread = new Thread(work, "beam-warm-up");
      thread.setDaemon(true);
      // Whatever fails here fails again in the run, which reports it.
      thread.setUncaughtExceptionHandler((failed, cause) -> {});
      thread.start();
    }
  }

  /** Whether it starts a job quickly enough, and in this process, to run one after another. */
  public boolean canRunRounds() {
    return placement == Placement.DIRECT;
  }

  @Override
  public RunReport run(Plan localPlan, RunResources resources, Progress progress)
      throws IOException {
    Plan plan = placement.isRemote() ? localPlan.onCluster() : localPlan;
    Workspace workspace = workspace(plan.graph(), resources);
    RunContext context =
        new RunContext(workspace, plan.sizes(), support(workspace, plan, resources));
    SnappyLibrary.unpackInto(resources.folder(context.workspace().scratch()));
    if (engine.isPresent()) {
      String local = Workspace.create(Workspace.systemTemp().toString()).scratch();
      engine.get().configure(options, Path.of(resources.folder(local)));
    }
    if (placement.isRemote()) {
      RemoteWorkers.stage(libraries, options);
    } else {
      resources.hold(LaunchedRun.start(workspace, progress));
    }
    Pipeline pipeline = Pipeline.create(options);
    PlanTranslator.apply(plan, context, pipeline);
    Set<String> shared = placement.isRemote() ? context.folders(plan.graph()) : Set.of();
    for (String folder : shared) {
      resources.handOver(folder);
    }
    boolean underWay = false;
    try {
      PipelineResult result = pipeline.run();
      underWay = isDetached();
      return underWay ? new RunReport(List.of(), Optional.empty()) : await(result, context);
    } catch (RuntimeException e) {
      return context
          .report()
          .or(() -> NativeTransforms.explain(plan.graph(), e).map(RunReport::failed))
          .or(() -> placement.isRemote() ? Optional.of(RemoteWorkers.failure(e)) : explained(e))
          .orElseThrow(() -> e);
    } finally {
      for (String folder : underWay ? Set.<String>of() : shared) {
        resources.takeBack(folder);
      }
    }
  }

  private RunnerSupport support(Workspace workspace, Plan plan, RunResources resources)
      throws IOException {
    if (placement != Placement.DIRECT) {
      return new EngineSupport(placement);
    }
    DirectSupport support = DirectSupport.open(workspace, plan.sizes());
    resources.hold(support);
    return support;
  }

  private static RunReport await(PipelineResult result, RunContext context) throws IOException {
    PipelineResult.State state = result.waitUntilFinish();
    return context
        .report()
        .orElseGet(
            () ->
                RunReport.failed(
                    "the job ended as "
                        + state
                        + " and left no report at "
                        + context.reportFile()));
  }

  private static Optional<RunReport> explained(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .filter(cause -> cause instanceof RunFailure || cause instanceof IOException)
        .findFirst()
        .map(
            cause ->
                RunReport.failed(
                    cause instanceof IOException io
                        ? IoFailures.reason(io)
                        : String.valueOf(cause.getMessage())));
  }
}
