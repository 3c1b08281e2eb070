package dev.trefoil.beam.direct;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.pipeline.execution.RunnerSupport;
import dev.trefoil.pipeline.execution.SplitTasks;
import dev.trefoil.pipeline.execution.StageTask;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.execution.UnitResult;
import dev.trefoil.pipeline.output.GrowingOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Has the DirectRunner, which takes elements in any order, work through a source, or a shuffle's
 * partitions, from start to end: each element runs the earliest unit that is left. So the stage's
 * outputs can grow as it goes. A split that comes {@linkplain Split#inSequence in sequence} is cut
 * by whichever thread needs work next.
 */
final class InOrderScheduler implements RunnerSupport.Scheduler {
  /** By the ids of their writers. */
  private final Map<Integer, GrowingOutput<?>> outputs;

  private final TreeMap<Long, Serializable> waiting = new TreeMap<>();
  private final Queue<Long> begun = new ArrayDeque<>();
  private final Map<Long, UnitResult> ended = new HashMap<>();

  /** The size of a sequence's parts; zero in a stage that must be one unit. */
  private final long splitSize;

  private boolean appending;

  /** Guards {@link #waiting} and the sequence, so that ending a unit never waits for a read. */
  private final Object listLock = new Object();

  private Split.@Nullable Sequence<?> sequence;
  private long nextPart;
  private volatile boolean failed;

  private record ScheduledUnit(long key, Serializable batch, boolean isOfSequence) {}

  InOrderScheduler(Map<Integer, GrowingOutput<?>> outputs, long splitSize) {
    this.splitSize = splitSize;
    this.outputs = outputs;
  }

  /**
   * The same task, which also records the units that it emits. A GroupByKey follows, so all are
   * known before any runs.
   */
  @Override
  public Task listing(Task splitter) {
    return (key, values, channels) ->
        splitter.run(
            key,
            values,
            new Task.Channels() {
              @Override
              public void emit(int output, long unit, Serializable batch) {
                if (output == SplitTasks.UNITS) {
                  note(unit, batch);
                  // One element would give a sequence one thread.
                  for (int i = 1;
                      i < Runtime.getRuntime().availableProcessors()
                          && sequenceOf(batch).isPresent();
                      i++) {
                    channels.emit(output, unit + i, batch);
                  }
                }
                channels.emit(output, unit, batch);
              }

              @Override
              public List<Serializable> side(int index) {
                return channels.side(index);
              }
            });
  }

  private void note(long unit, Serializable batch) {
    synchronized (listLock) {
      waiting.put(unit, batch);
    }
  }

  private Optional<? extends Split.Sequence<?>> sequenceOf(Serializable batch) {
    List<Split> splits = batch instanceof SplitTasks.Batch read ? read.splits() : List.of();
    return splits.size() == 1 && splitSize > 0
        ? splits.get(0).inSequence(splitSize)
        : Optional.empty();
  }

  /** The stage's task, which ignores the unit that it is given and runs the earliest one left. */
  @Override
  public Task running(StageTask stage) {
    return (anyKey, anyBatch, channels) -> {
      ScheduledUnit unit;
      do {
        unit = take();
        if (unit != null) {
          run(stage, unit, channels);
        }
      } while (unit != null && unit.isOfSequence());
    };
  }

  private void run(StageTask stage, ScheduledUnit unit, Task.Channels channels) throws IOException {
    AtomicBoolean succeeded = new AtomicBoolean();
    try {
      stage.run(
          unit.key(),
          List.of(unit.batch()),
          channels,
          result -> {
            end(result);
            succeeded.set(true);
          });
    } finally {
      if (!succeeded.get()) {
        failed = true;
      }
    }
  }

  private @Nullable ScheduledUnit take() throws IOException {
    synchronized (listLock) {
      ScheduledUnit unit = takePart();
      while (unit == null && !waiting.isEmpty()) {
        Map.Entry<Long, Serializable> next = requireNonNull(waiting.pollFirstEntry());
        nextPart = next.getKey();
        // Its parts need the keys after its own.
        sequence =
            waiting.containsKey(nextPart + 1) ? null : sequenceOf(next.getValue()).orElse(null);
        unit = sequence == null ? new ScheduledUnit(nextPart, next.getValue(), false) : takePart();
      }
      if (unit != null) {
        synchronized (this) {
          begun.add(unit.key());
        }
      }
      return unit;
    }
  }

  /** After a unit has failed the run cannot commit, so the rest of a sequence is not read. */
  private @Nullable ScheduledUnit takePart() throws IOException {
    if (sequence == null) {
      return null;
    }
    Optional<? extends Split> part = failed ? Optional.empty() : sequence.next();
    if (part.isEmpty()) {
      sequence.close();
      sequence = null;
      return null;
    }
    return new ScheduledUnit(nextPart++, new SplitTasks.Batch(List.of(part.get()), true), true);
  }

  /** No thread waits for another: the one that is appending takes over what ends meanwhile. */
  private void end(UnitResult result) throws IOException {
    synchronized (this) {
      ended.put(result.id().unit(), result);
      if (appending) {
        return;
      }
      appending = true;
    }
    for (UnitResult next = nextToAppend(); next != null; next = nextToAppend()) {
      for (Map.Entry<Integer, GrowingOutput<?>> output : outputs.entrySet()) {
        Serializable receipt = next.receipts().get(output.getKey());
        if (receipt != null) {
          output.getValue().add(receipt);
        }
      }
    }
  }

  private synchronized @Nullable UnitResult nextToAppend() {
    appending = ended.containsKey(begun.peek());
    return appending ? ended.remove(begun.remove()) : null;
  }
}
