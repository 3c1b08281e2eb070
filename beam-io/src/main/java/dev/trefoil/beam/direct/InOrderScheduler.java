package dev.trefoil.beam.direct;

import static java.util.Objects.requireNonNull;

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
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Has the DirectRunner, which takes elements in any order, work through a source from start to end:
 * each element runs the earliest unit that is left. So the stage's outputs can grow as it goes.
 */
final class InOrderScheduler implements RunnerSupport.Scheduler {
  /** By the ids of their writers. */
  private final Map<Integer, GrowingOutput<?>> outputs;

  private final TreeMap<Long, Serializable> waiting = new TreeMap<>();
  private final Queue<Long> begun = new ArrayDeque<>();
  private final Map<Long, UnitResult> ended = new HashMap<>();
  private boolean appending;

  InOrderScheduler(Map<Integer, GrowingOutput<?>> outputs) {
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
                }
                channels.emit(output, unit, batch);
              }

              @Override
              public List<Serializable> side(int index) {
                return channels.side(index);
              }
            });
  }

  private synchronized void note(long unit, Serializable batch) {
    waiting.put(unit, batch);
  }

  /** The stage's task, which ignores the unit that it is given and runs the earliest one left. */
  @Override
  public Task running(StageTask stage) {
    return (anyKey, anyBatch, channels) -> {
      Map.Entry<Long, Serializable> unit = take();
      stage.run(unit.getKey(), List.of(unit.getValue()), channels, this::end);
    };
  }

  private synchronized Map.Entry<Long, Serializable> take() {
    Map.Entry<Long, Serializable> unit = requireNonNull(waiting.pollFirstEntry());
    begun.add(unit.getKey());
    return unit;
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
