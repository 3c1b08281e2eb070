package dev.trefoil.pipeline.execution;

import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.shuffle.KeySample;
import dev.trefoil.pipeline.shuffle.RangePartitioner;
import dev.trefoil.pipeline.shuffle.RunMerger;
import dev.trefoil.pipeline.shuffle.SortedRun;
import dev.trefoil.pipeline.shuffle.SpillStore;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One level of a shuffle's range partitioning, as {@link RangePartitioner} describes it. Its side
 * input is what {@link SampleMergeTask} gives.
 */
public final class RangePartitionTask implements Task {
  private static final long serialVersionUID = 1;

  private final RunContext context;
  private final int levels;
  private final int level;
  private transient @Nullable RangePartitioner partitioner;

  /** Levels count from one. */
  public RangePartitionTask(RunContext context, int levels, int level) {
    this.context = context;
    this.levels = levels;
    this.level = level;
  }

  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
    SizeLimits sizes = context.sizes();
    if (partitioner == null) {
      List<KeySample> samples = channels.side(0).stream().map(KeySample.class::cast).toList();
      partitioner = new RangePartitioner(samples, sizes.split(), sizes.fanOut(), levels);
    }
    RangePartitioner.PieceReceiver emit = (task, piece) -> channels.emit(0, task, piece);
    if (level == 1) {
      for (Serializable run : values) {
        partitioner.split((SortedRun) run, emit);
      }
      return;
    }
    try (MemoryBudget memory = context.openMemory();
        SpillStore spill = new SpillStore(context.runner().spillFolder(), memory)) {
      List<SortedRun> pieces = new ArrayList<>();
      for (Serializable piece : values) {
        pieces.add(((SortedRun) piece).keptIn(spill));
      }
      partitioner.mergeAndSplit(
          key, pieces, new RunMerger(sizes.fanIn(), sizes.run(), memory, spill), emit);
    }
  }
}
