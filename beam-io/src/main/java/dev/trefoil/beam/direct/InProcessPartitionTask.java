package dev.trefoil.beam.direct;

import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.shuffle.KeySample;
import dev.trefoil.pipeline.shuffle.RangePartitioner;
import dev.trefoil.pipeline.shuffle.SharedGroups;
import dev.trefoil.pipeline.shuffle.SortedRun;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Samples and partitions all the runs of a shuffle on the DirectRunner, which is slow with many
 * small bundles. One task can do it, since pieces there are only references into the runs.
 */
record InProcessPartitionTask(SizeLimits sizes) implements Task {
  private static final int MAX_PARTITIONS = 64;
  private static final int SAMPLE_SIZE = 256 * MAX_PARTITIONS;

  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
    List<SortedRun> runs = new ArrayList<>();
    for (Serializable value : values) {
      runs.addAll(SharedGroups.runsOf(value));
    }
    KeySample sample =
        KeySample.merge(() -> runs.stream().map(SortedRun::sample).iterator(), SAMPLE_SIZE);
    RangePartitioner partitioner =
        new RangePartitioner(List.of(sample), sizes.split(), MAX_PARTITIONS, 1);
    for (SortedRun run : runs) {
      partitioner.split(run, (partition, piece) -> channels.emit(0, partition, piece));
    }
  }
}
