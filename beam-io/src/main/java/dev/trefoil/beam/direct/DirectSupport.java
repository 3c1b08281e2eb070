package dev.trefoil.beam.direct;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.pipeline.execution.RunnerSupport;
import dev.trefoil.pipeline.execution.SideInputs;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.output.GrowingOutput;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.plan.Stage;
import dev.trefoil.pipeline.shuffle.SharedGroups;
import dev.trefoil.pipeline.shuffle.SortedRun;
import dev.trefoil.pipeline.shuffle.SpillStore;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The support for one run on the DirectRunner. A serialized copy resolves to the original. */
public final class DirectSupport implements RunnerSupport, Closeable {
  private static final long serialVersionUID = 1;
  private static final Map<Workspace, DirectSupport> RUNS = new ConcurrentHashMap<>();

  private final Workspace workspace;
  private final transient SizeLimits sizes;
  private final transient LargeRecordGate gate;
  private final transient InProcessRegistry registry = new InProcessRegistry();
  private final transient Map<Recipient, SpillStore> spills = new ConcurrentHashMap<>();

  private final transient Map<Integer, SharedGroups> groups = new ConcurrentHashMap<>();

  /** The outputs that are filled during the run, by the ids of their writers. */
  private final transient Map<Integer, GrowingOutput<?>> growing = new ConcurrentHashMap<>();

  private DirectSupport(Workspace workspace, SizeLimits sizes) {
    this.workspace = workspace;
    this.sizes = sizes;
    this.gate = new LargeRecordGate(sizes);
  }

  public static DirectSupport open(Workspace workspace, SizeLimits sizes) {
    DirectSupport support = new DirectSupport(workspace, sizes);
    RUNS.put(workspace, support);
    return support;
  }

  private Object readResolve() {
    return requireNonNull(RUNS.get(workspace), "the run has ended");
  }

  @Override
  public boolean hasRemoteWorkers() {
    return false;
  }

  @Override
  public boolean launcherWaits() {
    return true;
  }

  @Override
  public boolean supervisesTasks() {
    return false;
  }

  @Override
  public boolean hasBatchWatermark() {
    return true;
  }

  @Override
  public Optional<References> references() {
    return Optional.of(new RegistryReferences(this));
  }

  private record RegistryReferences(DirectSupport run) implements References {
    @Override
    public int numberOf(Serializable object) {
      return run.registry.numberOf(object);
    }

    @Override
    public Serializable get(int number) {
      return run.registry.get(number);
    }
  }

  /** All threads share the one task. */
  @Override
  public Task deployable(Task task) {
    return new TaskReference(this, registry.numberOf(task));
  }

  private record TaskReference(DirectSupport support, int number) implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      ((Task) support.registry.get(number)).run(key, values, channels);
    }
  }

  @Override
  public Scheduler schedulerOf(Stage stage, Plan plan) {
    return new InOrderScheduler(
        growingOutputs(stage, plan), stage.serial().isPresent() ? 0 : sizes.split());
  }

  /** The local files that only this stage writes. */
  private Map<Integer, GrowingOutput<?>> growingOutputs(Stage stage, Plan plan) {
    Map<Integer, GrowingOutput<?>> files = new HashMap<>();
    for (Vertex vertex : stage.fused()) {
      if (vertex.operation() instanceof Operation.Write write
          && List.of(stage.id()).equals(plan.writers().get(vertex.id()))) {
        GrowingOutput.of(write.sink(), workspace).ifPresent(each -> files.put(vertex.id(), each));
      }
    }
    growing.putAll(files);
    return files;
  }

  @Override
  public Optional<GrowingOutput<?>> growingOutput(int writer) {
    return Optional.ofNullable(growing.get(writer));
  }

  @Override
  public Optional<Task> singlePartitionTask() {
    return Optional.of(new InProcessPartitionTask(sizes));
  }

  @Override
  public Optional<Task> sideReleaseTask(int vertex) {
    return Optional.of(
        (key, values, channels) -> {
          SideInputs.free(workspace, other -> other == vertex);
          spillStore(new Recipient(vertex, false)).close();
        });
  }

  @Override
  public Closeable admit(Iterable<Serializable> input) {
    return gate.enter(input);
  }

  @Override
  public SortedRun send(SortedRun run, Recipient recipient) throws IOException {
    return run.keptIn(spillStore(recipient));
  }

  @Override
  public Optional<SharedGroups> sharedGroups(int vertex, Supplier<SharedGroups> make) {
    return Optional.of(groups.computeIfAbsent(vertex, key -> make.get()));
  }

  /** The piece is in its sender's spill store already. */
  @Override
  public SortedRun receive(SortedRun piece, SpillStore spill) {
    return piece;
  }

  @Override
  public void consumed(int vertex, long bytes) throws IOException {
    spillStore(new Recipient(vertex, true)).consume(bytes);
  }

  @Override
  public Path spillFolder() {
    return FileSystem.isRemote(workspace.temp())
        ? Workspace.systemTemp()
        : Path.of(workspace.temp());
  }

  private SpillStore spillStore(Recipient recipient) {
    return spills.computeIfAbsent(
        recipient, key -> new SpillStore(spillFolder(), MemoryBudget.open(sizes.memory())));
  }

  @Override
  public void close() throws IOException {
    RUNS.remove(workspace);
    groups.values().forEach(SharedGroups::close);
    try {
      for (GrowingOutput<?> file : growing.values()) {
        file.close();
      }
    } finally {
      for (SpillStore spill : spills.values()) {
        spill.close();
      }
    }
  }
}
