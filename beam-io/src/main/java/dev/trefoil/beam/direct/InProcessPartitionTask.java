package dev.trefoil.beam.direct;

import dev.trefoil.pipeline.execution.SplitTasks;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.shuffle.KeySample;
import dev.trefoil.pipeline.shuffle.RangePartitioner;
import dev.trefoil.pipeline.shuffle.RunGroup;
import dev.trefoil.pipeline.shuffle.SortedRun;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Samples and partitions all the runs of a shuffle on the DirectRunner, which is slow with many
 * small bundles. One task can do it, since pieces there are only references into the runs.
 */
record InProcessPartitionTask(SizeLimits sizes) implements Task {
  private static final int MAX_PARTITIONS = 64;
  private static final int SAMPLE_SIZE = 256 * MAX_PARTITIONS;

  /**
   * A partition is one element, since the runner copies a key's values whenever another arrives.
   */
  record Pieces(List<SortedRun> runs) implements RunGroup {}

  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
    List<SortedRun> runs = new ArrayList<>();
    for (Serializable value : values) {
      runs.addAll(RunGroup.runsOf(value));
    }
    KeySample sample =
        KeySample.merge(() -> runs.stream().map(SortedRun::sample).iterator(), SAMPLE_SIZE);
    RangePartitioner partitioner =
        new RangePartitioner(List.of(sample), sizes.split(), MAX_PARTITIONS, 1);
    Map<Long, List<SortedRun>> partitions = new TreeMap<>();
    for (SortedRun run : runs) {
      partitioner.split(
          run,
          (partition, piece) ->
              partitions.computeIfAbsent(partition, number -> new ArrayList<>()).add(piece));
    }
    partitions.forEach(
        (partition, pieces) -> channels.emit(SplitTasks.UNITS, partition, new Pieces(pieces)));
  }
}
