package dev.trefoil.pipeline.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the radix sort and the merge together to a plain stable sort. */
class SortOrderTest {
  private static final byte[] BYTES = {0, 0, 1, 0x7F, (byte) 0x80, (byte) 0xFF};

  @TempDir Path folder;

  /** The keys differ only after a common start, and many begin others or end in zeros. */
  @ParameterizedTest
  @CsvSource({"1, 0, 3", "1, 0, 20", "1, 30, 9", "2, 6, 4", "7, 12, 5", "16, 0, 18", "37, 14, 3"})
  void entriesComeInTheOrderOfTheirKeysAndThenOfTheInput(int units, int common, int varying)
      throws IOException {
    Random random = new Random(units);
    List<byte[]> keys = new ArrayList<>();
    for (int i = 0; i < 8000; i++) {
      byte[] key = new byte[common + random.nextInt(varying)];
      for (int at = common; at < key.length; at++) {
        key[at] =
            random.nextInt(9) == 0 ? (byte) random.nextInt() : BYTES[random.nextInt(BYTES.length)];
      }
      keys.add(key);
    }
    Map<byte[], List<Integer>> expected = new TreeMap<>(Arrays::compareUnsigned);
    for (int i = 0; i < keys.size(); i++) {
      expected.computeIfAbsent(keys.get(i), key -> new ArrayList<>()).add(i);
    }

    assertThat(sortedGroups(keys, units)).isEqualTo(List.copyOf(expected.values()));
  }

  private List<List<Integer>> sortedGroups(List<byte[]> keys, int units) throws IOException {
    CtlRecord record = new CtlRecord(RandomSlots.typeOf(List.of(Primitive.INTEGER)));
    RecordPosition position = new RecordPosition();
    List<SortedRun> runs = new ArrayList<>();
    List<List<Integer>> groups = new ArrayList<>();
    try (MemoryBudget memory = MemoryBudget.open(Long.MAX_VALUE);
        SpillStore spill = new SpillStore(folder, memory)) {
      for (int unit = 0; unit < units; unit++) {
        RunWriter writer =
            new RunWriter(
                new RunOrigin(0, 0, unit, 0), position, false, 1 << 20, memory, runs::add);
        for (int i = keys.size() * unit / units; i < keys.size() * (unit + 1) / units; i++) {
          ByteSink key = new ByteSink(0);
          key.append(keys.get(i));
          record.setInt(0, i);
          writer.add(key, record);
        }
        writer.finish();
      }
      MergedRuns merged = new RunMerger(512, 1 << 20, memory, spill).open(runs, position);
      while (merged.nextGroup()) {
        List<Integer> group = new ArrayList<>();
        while (merged.next()) {
          merged.read(record);
          group.add(record.getInt(0));
        }
        assertThat(merged.key().toByteArray()).isEqualTo(keys.get(group.get(0)));
        groups.add(group);
      }
    }
    return groups;
  }
}
