package dev.trefoil.pipeline.execution;

import dev.trefoil.pipeline.shuffle.KeySample;
import java.io.Serializable;
import java.util.stream.StreamSupport;

/**
 * Merges one of the {@code fanOut} groups of a shuffle's samples into a sample of bounded size. So
 * what every worker receives does not grow with the input.
 */
public record SampleMergeTask(int fanOut) implements Task {
  /** With two levels, each group has to supply the keys for {@code fanOut} partitions. */
  private static final int KEYS_PER_PARTITION = 8;

  int capacity() {
    return KEYS_PER_PARTITION * fanOut;
  }

  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) {
    Iterable<KeySample> samples =
        () ->
            StreamSupport.stream(values.spliterator(), false).map(KeySample.class::cast).iterator();
    channels.emit(0, 0, KeySample.merge(samples, capacity()));
  }
}
