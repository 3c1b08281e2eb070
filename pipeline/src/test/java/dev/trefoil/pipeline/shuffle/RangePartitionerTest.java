package dev.trefoil.pipeline.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.shuffle.KeySample.SampledKey;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The standard sizes on a terabyte, of which only the samples and a few runs are made. */
class RangePartitionerTest {
  private static final SizeLimits SIZES = SizeLimits.standard();
  private static final long TERABYTE = 1L << 40;
  private static final int UNITS = (int) (TERABYTE / SIZES.split());
  private static final int KEYS_PER_UNIT = 4;

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void smallShufflesHaveOneLevel() {
    assertThat(SIZES.partitionLevels(4L << 30)).isEqualTo(1);
    assertThat(SIZES.partitionLevels(5L << 30)).isEqualTo(2);
  }

  @Test
  void aTerabyteHasFewPiecesAndNoLargeTask(@TempDir Path folder) throws IOException {
    int fanOut = SIZES.fanOut();
    List<KeySample> samples = IntStream.range(0, fanOut).mapToObj(this::mergedSample).toList();
    RangePartitioner partitioner =
        new RangePartitioner(samples, SIZES.split(), fanOut, SIZES.partitionLevels(TERABYTE));

    assertThat(samples.stream().mapToInt(KeySample::size).sum()).isEqualTo(1 << 17);
    assertThat(partitioner.partitions()).isBetween(14_000, 16_384);
    Set<Long> tasks = new HashSet<>();
    Map<Long, Integer> partitionBytes = new HashMap<>();
    long bytes = 0;
    try (MemoryBudget memory = MemoryBudget.open(Long.MAX_VALUE);
        SpillStore spill = new SpillStore(folder, memory)) {
      RunMerger merger = new RunMerger(SIZES.fanIn(), SIZES.run(), memory, spill);
      for (int unit = 0; unit < UNITS; unit += UNITS / 10) {
        SortedRun run = run(unit, memory);
        bytes += run.bytes();
        Map<Long, SortedRun> pieces = new HashMap<>();
        partitioner.split(run, pieces::put);
        assertThat(pieces.size()).isBetween(fanOut / 2, fanOut);
        assertThat(tasks)
            .as("distant units share no task")
            .doesNotContainAnyElementsOf(pieces.keySet());
        tasks.addAll(pieces.keySet());
        for (Map.Entry<Long, SortedRun> piece : pieces.entrySet()) {
          List<Long> reached = new ArrayList<>();
          partitioner.mergeAndSplit(
              piece.getKey(),
              List.of(piece.getValue()),
              merger,
              (partition, finer) -> {
                reached.add(partition);
                partitionBytes.merge(partition, finer.bytes(), Integer::sum);
              });
          assertThat(reached.size()).isBetween(1, fanOut);
        }
      }
    }
    assertThat(partitionBytes.values().stream().mapToLong(size -> size).sum()).isEqualTo(bytes);
    assertThat(partitionBytes.values().stream().mapToLong(size -> size).max().orElseThrow())
        .as("the largest partition has less than the share of one of 1,000 workers")
        .isLessThan(bytes / 1000);
  }

  private KeySample mergedSample(int group) {
    List<KeySample> samples = new ArrayList<>();
    for (int unit = group; unit < UNITS; unit += SIZES.fanOut()) {
      List<SampledKey> keys = new ArrayList<>();
      for (int i = 0; i < KEYS_PER_UNIT; i++) {
        keys.add(
            new SampledKey(
                new IndexedKey(key(), 0, Long.BYTES, i),
                new RunOrigin(0, 0, unit, 0),
                SIZES.split() / KEYS_PER_UNIT));
      }
      samples.add(new KeySample(keys));
    }
    return KeySample.merge(samples, 8 * SIZES.fanOut());
  }

  private SortedRun run(int unit, MemoryBudget memory) throws IOException {
    List<SortedRun> runs = new ArrayList<>();
    RunWriter writer =
        new RunWriter(
            new RunOrigin(0, 0, unit, 0),
            new RecordPosition(),
            false,
            SIZES.run(),
            memory,
            runs::add);
    CtlRecord empty = new CtlRecord(new RecordType("Empty", List.of()));
    ByteSink key = new ByteSink(Long.BYTES);
    for (int i = 0; i < 5000; i++) {
      key.resize(0);
      key.append(key());
      writer.add(key, empty);
    }
    writer.finish();
    return runs.get(0);
  }

  private byte[] key() {
    return ByteBuffer.allocate(Long.BYTES).putLong(random.nextLong()).array();
  }
}
