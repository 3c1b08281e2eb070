package dev.trefoil.beam.run;

import dev.trefoil.beam.shuffle.KeySample;
import dev.trefoil.beam.shuffle.RangePartitioner;
import dev.trefoil.beam.shuffle.SortedRun;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts sorted runs into ranges of keys. */
final class RangePartitionTask implements Task {
  private static final long serialVersionUID = 1;
  private static final int PARTITIONS_IN_ONE_JVM = 64;
  private static final int MAX_PARTITIONS = 4096;

  private final long partitionSize;
  private final boolean seesAll;
  private transient @Nullable RangePartitioner splitters;

  /** Unless it sees all runs in one group, the samples of all are its side input. */
  RangePartitionTask(long partitionSize, boolean seesAll) {
    this.partitionSize = partitionSize;
    this.seesAll = seesAll;
  }

  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
    List<SortedRun> runs = new ArrayList<>();
    values.forEach(run -> runs.add((SortedRun) run));
    if (splitters == null) {
      splitters =
          seesAll
              ? new RangePartitioner(
                  runs.stream().map(SortedRun::sample).toList(),
                  partitionSize,
                  PARTITIONS_IN_ONE_JVM)
              : new RangePartitioner(
                  channels.side(0).stream().map(KeySample.class::cast).toList(),
                  partitionSize,
                  MAX_PARTITIONS);
    }
    for (SortedRun run : runs) {
      run.cut(splitters).forEach((partition, piece) -> channels.emit(0, partition, piece));
    }
  }
}
