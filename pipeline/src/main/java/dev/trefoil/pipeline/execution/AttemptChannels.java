package dev.trefoil.pipeline.execution;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The channels of one attempt at a unit. What has reached the engine cannot be taken back, so a
 * unit can be tried again in place only while nothing has.
 */
final class AttemptChannels implements Task.Channels {
  private final Task.Channels engine;
  private final boolean buffers;
  private final List<Emission> buffered = new ArrayList<>();
  private boolean reachedEngine;

  private record Emission(int output, long key, Serializable value) {}

  /** Buffering suits only values that are references into a spill store. */
  AttemptChannels(Task.Channels engine, boolean buffers) {
    this.engine = engine;
    this.buffers = buffers;
  }

  @Override
  public void emit(int output, long key, Serializable value) {
    buffered.add(new Emission(output, key, value));
    if (!buffers) {
      flush();
    }
  }

  @Override
  public List<Serializable> side(int index) {
    return engine.side(index);
  }

  @Override
  public void count(String metric, long amount) {
    engine.count(metric, amount);
  }

  void flush() {
    for (Emission each : buffered) {
      reachedEngine = true;
      engine.emit(each.output(), each.key(), each.value());
    }
    buffered.clear();
  }

  boolean hasReachedEngine() {
    return reachedEngine;
  }
}
