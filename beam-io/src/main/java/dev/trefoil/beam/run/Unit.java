package dev.trefoil.beam.run;

import dev.trefoil.beam.graph.MemoryBudget;
import dev.trefoil.beam.graph.Operation;
import dev.trefoil.beam.graph.Port;
import dev.trefoil.beam.graph.Position;
import dev.trefoil.beam.graph.RecordSink;
import dev.trefoil.beam.graph.SideRecords;
import dev.trefoil.beam.graph.Slice;
import dev.trefoil.beam.graph.StepRun;
import dev.trefoil.beam.graph.Tally;
import dev.trefoil.beam.graph.Vertex;
import dev.trefoil.beam.output.Part;
import dev.trefoil.beam.plan.Feed;
import dev.trefoil.beam.rows.NativeOperation;
import dev.trefoil.beam.shuffle.KeySample;
import dev.trefoil.beam.shuffle.RunMerger;
import dev.trefoil.beam.shuffle.RunOrigin;
import dev.trefoil.beam.shuffle.RunWriter;
import dev.trefoil.beam.shuffle.SortedRun;
import dev.trefoil.beam.shuffle.SpillStore;
import dev.trefoil.connectors.bytes.ByteSink;
import dev.trefoil.lang.runtime.Settlement;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One stage at work on one unit: it opens the vertices, wires them together, and pushes the input
 * through.
 */
final class Unit implements StepRun.Services {
  private final StageTask task;
  private final UnitId id;
  private final Task.Channels channels;
  private final @Nullable LocalRun local;
  private final MemoryBudget memory;
  private final Position position = new Position();
  private final List<StepRun> runs = new ArrayList<>();

  /** Each after all that feed it. */
  private final List<RecordSink> sinks = new ArrayList<>();

  private final Map<Port, List<RecordSink>> consumers = new HashMap<>();
  private final List<RunWriter> runWriters = new ArrayList<>();
  private final Map<Integer, List<Part>> parts = new HashMap<>();
  private final List<Settlement> settlements = new ArrayList<>();
  private long sideBytes;

  /** Ends a unit that follows one that has failed. */
  static final class InVain extends RuntimeException {
    private static final long serialVersionUID = 1;

    InVain() {
      super(null, null, false, false);
    }
  }

  Unit(StageTask task, UnitId id, Task.Channels channels) {
    this.task = task;
    this.id = id;
    this.channels = channels;
    this.local = task.context.local().orElse(null);
    this.memory = task.context.openMemory();
  }

  UnitResult run(Iterable<Serializable> input) throws IOException {
    progress(0, 0);
    boolean finished = false;
    try {
      StepRun root = start(task.root);
      wire();
      read(input, root);
      position.set(new Position());
      for (RecordSink sink : sinks) {
        sink.finish();
      }
      for (RunWriter writer : runWriters) {
        writer.finish();
      }
      finished = true;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      memory.close();
      if (!finished) {
        settlements.forEach(Settlement::abort);
        for (RecordSink sink : sinks) {
          sink.abandon();
        }
      }
    }
    Map<Integer, Tally> tallies = new HashMap<>();
    runs.forEach(run -> run.tally.addLosses(run.losses.warnings()));
    runs.forEach(
        run ->
            tallies.computeIfAbsent(run.vertex.id(), key -> new Tally(run.vertex)).add(run.tally));
    return new UnitResult(id, tallies, parts, settlements, null);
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
              ? new WritingSink(
                  write, run, task.context.workspace(), written -> parts.put(vertex.id(), written))
              : ((Operation.PerRecord) vertex.operation()).open(run));
    }
    for (int i = 0; i < task.feeds.size(); i++) {
      attach(List.of(task.feeds.get(i).port()), openFeed(i));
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

  private RecordSink openFeed(int number) {
    Feed feed = task.feeds.get(number);
    RunWriter writer =
        new RunWriter(
            new RunOrigin(feed.index(), feed.rank(), id.unit(), 0),
            position,
            feed.port().timing().stamped(),
            RunWriter.fairRunSize(task.context.sizes().run(), memory, task.feeds.size()),
            memory,
            run -> emit(number, run));
    runWriters.add(writer);
    if (feed.side()) {
      ByteSink noKey = new ByteSink(0);
      return record -> writer.add(noKey, record);
    }
    return ((Operation.Shuffled) feed.target().operation())
        .scatter(feed.index(), start(feed.target()), writer);
  }

  private void emit(int number, SortedRun run) throws IOException {
    Feed feed = task.feeds.get(number);
    RunContext context = task.context;
    sideBytes += feed.side() ? run.bytes() : 0;
    if (feed.side() && !context.direct() && sideBytes > context.sizes().broadcast()) {
      channels.emit(StageTask.runsOf(number), 0, StoredRun.write(run, context.workspace()));
      return;
    }
    boolean merged = !feed.side() && !(feed.target().operation() instanceof NativeOperation);
    channels.emit(
        StageTask.runsOf(number),
        0,
        context.readyToEmit(run, new LocalRun.SpillId(feed.target().id(), merged)));
    if (merged && task.sampled.contains(feed.target().id())) {
      KeySample sample = run.sample();
      channels.emit(StageTask.samplesOf(number), sample.group(context.sizes().fanOut()), sample);
    }
  }

  private void gather(Operation.Shuffled operation, Iterable<Serializable> input, StepRun root)
      throws IOException {
    RunContext context = task.context;
    List<SortedRun> pieces = new ArrayList<>();
    try (SpillStore spill = new SpillStore(spillFolder(), memory)) {
      for (Serializable value : input) {
        SortedRun piece = (SortedRun) value;
        pieces.add(context.direct() ? piece : piece.withoutIndex().keptIn(spill));
      }
      RunMerger merger =
          new RunMerger(context.sizes().fanIn(), context.sizes().run(), memory, spill);
      operation.gather(merger.open(pieces, position), root);
    }
    if (context.direct() && local != null) {
      // It retries nothing, so no one will read these again.
      local
          .spill(new LocalRun.SpillId(task.root.id(), true))
          .consume(pieces.stream().mapToLong(SortedRun::bytes).sum());
    }
  }

  private void read(Iterable<Serializable> input, StepRun root) throws IOException {
    if (task.root.operation() instanceof Operation.Shuffled shuffled) {
      gather(shuffled, input, root);
    } else {
      for (Slice slice : ((Slicing.Batch) input.iterator().next()).slices()) {
        slice.read(root);
      }
    }
  }

  @Override
  public <T> T side(Vertex vertex, int index, Function<SideRecords, T> build) {
    return task.sides().get(vertex, index, channels, build);
  }

  @Override
  public void progress(long bytes, long records) {
    if (local != null) {
      local.progress.add(bytes, records);
      if (local.isInVain(id)) {
        throw new InVain();
      }
    }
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
    return task.context.spillFolder();
  }

  @Override
  public MemoryBudget memory() {
    return memory;
  }
}
