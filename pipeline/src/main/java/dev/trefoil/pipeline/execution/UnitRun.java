package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.EngineOperation;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.SideRecords;
import dev.trefoil.pipeline.graph.StepCounters;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.output.SinkAdapter;
import dev.trefoil.pipeline.plan.StageOutput;
import dev.trefoil.pipeline.shuffle.Aggregation;
import dev.trefoil.pipeline.shuffle.KeySample;
import dev.trefoil.pipeline.shuffle.MergedRuns;
import dev.trefoil.pipeline.shuffle.PreAggregator;
import dev.trefoil.pipeline.shuffle.RunGroup;
import dev.trefoil.pipeline.shuffle.RunMerger;
import dev.trefoil.pipeline.shuffle.RunOrigin;
import dev.trefoil.pipeline.shuffle.RunWriter;
import dev.trefoil.pipeline.shuffle.SharedGroups;
import dev.trefoil.pipeline.shuffle.SortedRun;
import dev.trefoil.pipeline.shuffle.SpillStore;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * One attempt to run a stage on one unit. It opens the vertices, connects them, and pushes the
 * input through.
 */
final class UnitRun implements StepRun.Services {
  private final StageTask task;
  private final UnitId id;
  private final Task.Channels channels;
  private final Progress progress;
  private final MemoryBudget memory;
  private final RecordPosition position = new RecordPosition();
  private final List<StepRun> runs = new ArrayList<>();

  /** In the order of the graph, so that each is finished before those that it feeds. */
  private final List<RecordSink> sinks = new ArrayList<>();

  private final Map<Port, List<RecordSink>> consumers = new HashMap<>();
  private final List<RunWriter> runWriters = new ArrayList<>();

  /** Those that add to shared groups, by the numbers of their outputs. */
  private final Map<Integer, PreAggregator> sharing = new TreeMap<>();

  private final Map<Integer, Serializable> receipts = new HashMap<>();
  private final List<Settlement> settlements = new ArrayList<>();
  private final UnitMetrics metrics;
  private long sideBytes;
  private long mergedBytes;
  private long progressBytes;
  private long progressRecords;

  /** Thrown to end a unit whose work is pointless, since an earlier one has failed. */
  static final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1;

    final UnitFailure earlier;

    Cancelled(UnitFailure earlier) {
      super(earlier.message(), null, false, false);
      this.earlier = earlier;
    }
  }

  UnitRun(StageTask task, UnitId id, Task.Channels channels) {
    this.task = task;
    this.id = id;
    this.channels = channels;
    this.metrics = new UnitMetrics(task.steps, channels);
    this.progress =
        LaunchedRun.of(task.context.workspace()).map(run -> run.progress).orElseGet(Progress::new);
    this.memory = task.context.openMemory();
  }

  UnitResult run(Iterable<Serializable> input) throws IOException {
    boolean finished = false;
    try {
      progress(0, 0);
      StepRun root = start(task.root);
      wire();
      read(input, root);
      position.set(new RecordPosition());
      for (RecordSink sink : sinks) {
        sink.finish();
      }
      for (RunWriter writer : runWriters) {
        writer.finish();
      }
      if (task.root.operation() instanceof Operation.Shuffled) {
        task.context.runner().consumed(task.root.id(), mergedBytes);
      }
      commitGroups();
      finished = true;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (InputException | RunFailure e) {
      if (StageTask.isInputAtFault(e)) {
        sendRecordsBeforeFailure();
      }
      throw e;
    } finally {
      memory.close();
      if (!finished) {
        metrics.retract();
        progress.add(-progressBytes, -progressRecords);
        settlements.forEach(Settlement::abort);
        for (RecordSink sink : sinks) {
          sink.abandon();
        }
      }
    }

    publishMetrics();
    Map<Integer, StepCounters> counters = new HashMap<>();
    runs.forEach(run -> run.counters.addLosses(run.losses.warnings()));
    runs.forEach(
        run ->
            counters
                .computeIfAbsent(run.vertex.id(), key -> new StepCounters(run.vertex))
                .add(run.counters));
    return new UnitResult(id, counters, receipts, settlements, null);
  }

  /** It comes last and its failure is final, since another attempt would count records twice. */
  private void commitGroups() {
    sharing.forEach(
        (number, aggregator) -> {
          try {
            aggregator
                .commit()
                .ifPresent(groups -> channels.emit(StageTask.runsOf(number), 0, groups));
          } catch (IOException e) {
            String step = task.outputs.get(number).target().step().name();
            throw new RunFailure("in " + step + ": " + IoFailures.reason(e));
          }
        });
  }

  /** A step that runs in order after this stage may fail on one of them, and so fail first. */
  private void sendRecordsBeforeFailure() throws IOException {
    for (int i = 0; i < runWriters.size(); i++) {
      if (task.outputs.get(i).toOrderedStage()) {
        runWriters.get(i).finish();
      }
    }
  }

  private void publishMetrics() {
    metrics.publish(runs.stream().map(run -> run.counters).toList());
  }

  private StepRun start(Vertex vertex) {
    StepRun run = new StepRun(vertex, position, this);
    runs.add(run);
    return run;
  }

  private void wire() throws IOException {
    for (Vertex vertex : task.fused) {
      StepRun run = start(vertex);
      attach(
          vertex.inputs(),
          vertex.operation() instanceof Operation.Write write
              ? new SinkAdapter(
                  write.sink(),
                  run,
                  task.context.workspace(),
                  receipt -> receipts.put(vertex.id(), receipt))
              : ((Operation.PerRecord) vertex.operation()).open(run));
    }
    for (int i = 0; i < task.outputs.size(); i++) {
      attach(List.of(task.outputs.get(i).port()), openOutput(i));
    }
    for (StepRun run : runs) {
      run.vertex
          .outputs()
          .forEach(port -> run.connect(port.index(), all(consumers.getOrDefault(port, List.of()))));
    }
  }

  private void attach(List<Port> ports, RecordSink sink) {
    sinks.add(sink);
    ports.forEach(port -> consumers.computeIfAbsent(port, key -> new ArrayList<>()).add(sink));
  }

  private static RecordSink all(List<RecordSink> targets) {
    if (targets.size() == 1) {
      return targets.get(0);
    }
    return record -> {
      for (int i = 0; i < targets.size(); i++) {
        targets.get(i).accept(record);
      }
    };
  }

  private RecordSink openOutput(int number) {
    StageOutput output = task.outputs.get(number);
    RunOrigin origin = new RunOrigin(output.index(), output.rank(), id.unit(), 0);
    RunWriter writer =
        new RunWriter(
            origin,
            position,
            output.port().timing().stamped(),
            RunWriter.fairRunSize(task.context.sizes().run(), memory, task.outputs.size()),
            memory,
            run -> emit(number, run));
    runWriters.add(writer);
    if (output.side()) {
      ByteSink noKey = new ByteSink(0);
      return record -> writer.add(noKey, record);
    }
    RecordSink sink =
        ((Operation.Shuffled) output.target().operation())
            .scatter(output.index(), start(output.target()), writer);
    if (sink instanceof PreAggregator aggregator && !aggregator.aggregation().collects()) {
      sharedGroups(task.context, output, aggregator.aggregation(), memory)
          .ifPresent(
              groups -> {
                aggregator.shareWith(groups, origin);
                sharing.put(number, aggregator);
              });
    }
    return sink;
  }

  /** It is static because the groups outlive this unit. */
  private static Optional<SharedGroups> sharedGroups(
      RunContext context, StageOutput output, Aggregation aggregation, MemoryBudget memory) {
    RunnerSupport.Recipient recipient = new RunnerSupport.Recipient(output.target().id(), true);
    return context
        .runner()
        .sharedGroups(
            recipient.vertex(),
            () ->
                new SharedGroups(
                    aggregation,
                    output.port().timing().stamped(),
                    context.sizes().run(),
                    memory,
                    run -> context.runner().send(run, recipient)));
  }

  private void emit(int number, SortedRun run) throws IOException {
    StageOutput output = task.outputs.get(number);
    RunContext context = task.context;
    sideBytes += output.side() ? run.bytes() : 0;
    if (output.side()
        && context.runner().references().isEmpty()
        && sideBytes > context.sizes().broadcast()) {
      channels.emit(StageTask.runsOf(number), 0, StoredRun.write(run, context.workspace()));
      return;
    }
    boolean merged = !output.side() && !(output.target().operation() instanceof EngineOperation);
    channels.emit(
        StageTask.runsOf(number),
        0,
        context.runner().send(run, new RunnerSupport.Recipient(output.target().id(), merged)));
    if (merged && task.sampled.contains(output.target().id())) {
      KeySample sample = run.sample();
      channels.emit(StageTask.samplesOf(number), sample.group(context.sizes().fanOut()), sample);
    }
  }

  private void gather(Operation.Shuffled operation, Iterable<Serializable> input, StepRun root)
      throws IOException {
    RunContext context = task.context;
    List<SortedRun> pieces = new ArrayList<>();
    List<UnitFailure> readerFailures = new ArrayList<>();
    try (SpillStore spill = new SpillStore(spillFolder(), memory)) {
      for (Serializable value : input) {
        if (value instanceof UnitFailure failure) {
          readerFailures.add(failure);
        } else {
          for (SortedRun piece : RunGroup.runsOf(value)) {
            pieces.add(context.runner().receive(piece, spill));
          }
        }
      }
      mergedBytes = pieces.stream().mapToLong(SortedRun::bytes).sum();
      if (task.hasReader()) {
        gatherInOrder(operation, pieces, readerFailures, root);
      } else {
        RunMerger merger =
            new RunMerger(context.sizes().fanIn(), context.sizes().run(), memory, spill);
        operation.gather(merger.open(pieces, position), root);
      }
    }
  }

  /** Goes through what the reader stage has sent, as far as that stage's first failure. */
  private void gatherInOrder(
      Operation.Shuffled operation,
      List<SortedRun> pieces,
      List<UnitFailure> failures,
      StepRun root)
      throws IOException {
    Optional<UnitFailure> first = failures.stream().min(Comparator.comparing(UnitFailure::unit));
    long lastUnit = first.map(failure -> failure.unit().unit()).orElse(Long.MAX_VALUE);
    pieces.sort(Comparator.comparing(SortedRun::origin));
    for (SortedRun piece : pieces) {
      if (piece.origin().unit() <= lastUnit) {
        operation.gather(MergedRuns.concatenated(List.of(piece), position), root);
        progress(0, 0);
      }
    }
    if (first.isPresent()) {
      throw new Cancelled(first.get());
    }
  }

  private void read(Iterable<Serializable> input, StepRun root) throws IOException {
    if (task.root.operation() instanceof Operation.Shuffled shuffled) {
      gather(shuffled, input, root);
    } else {
      for (Split split : ((SplitTasks.Batch) input.iterator().next()).splits()) {
        ((Operation.Read) task.root.operation()).read(split, root);
      }
    }
  }

  @Override
  public <T> T side(Vertex vertex, int index, Function<SideRecords, T> build) {
    return task.sides().get(vertex, index, channels, build);
  }

  @Override
  public void progress(long bytes, long records) {
    progress.add(bytes, records);
    progressBytes += bytes;
    progressRecords += records;
    if (metrics.isDue()) {
      publishMetrics();
    }
    task.firstFailure()
        .before(task.failureRank(id))
        .ifPresent(
            earlier -> {
              throw new Cancelled(earlier);
            });
  }

  @Override
  public void settleLater(List<Settlement> more) {
    settlements.addAll(more);
  }

  @Override
  public boolean isFirstUnit() {
    return id.unit() == 0;
  }

  @Override
  public Path spillFolder() {
    return task.context.runner().spillFolder();
  }

  @Override
  public MemoryBudget memory() {
    return memory;
  }
}
