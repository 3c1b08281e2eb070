package dev.trefoil.pipeline.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunMergerTest {
  private static final RecordType ROW =
      new RecordType("Row", List.of(Field.of("value", Primitive.VARIANT)));
  private static final List<RecordType> NESTED =
      List.of(
          new RecordType("A", List.of(Field.of("a", Primitive.INTEGER))),
          new RecordType("B", List.of(Field.of("b", Primitive.INTEGER))));

  private final Random random = new Random(1);
  private final RecordPosition position = new RecordPosition();
  private final List<SortedRun> runs = new ArrayList<>();
  private final Map<Integer, List<String>> written = new TreeMap<>();

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 16, 1000})
  void aBoundedFanInKeepsOrderInputsPositionsAndNestedTypes(int fanIn, @TempDir Path folder)
      throws IOException {
    try (MemoryBudget memory = MemoryBudget.open(0);
        SpillStore spill = new SpillStore(folder, memory)) {
      for (int unit = 0; unit < 20; unit++) {
        writeUnit(new RunOrigin(unit / 10, 0, unit, 0), memory);
      }
      Collections.shuffle(runs, random);

      MergedRuns merged = new RunMerger(fanIn, 3000, memory, spill).open(runs, position);

      assertThat(runs.size()).isBetween(50, 999);
      assertThat(merged.fanIn()).isEqualTo(Math.min(fanIn, runs.size()));
      List<List<String>> groups = new ArrayList<>();
      CtlRecord record = new CtlRecord(ROW);
      while (merged.nextGroup()) {
        groups.add(new ArrayList<>());
        while (merged.next()) {
          merged.read(record);
          groups.get(groups.size() - 1).add(describe(merged.input(), record));
        }
      }
      assertThat(groups).isEqualTo(List.copyOf(written.values()));
    }
  }

  private void writeUnit(RunOrigin origin, MemoryBudget memory) throws IOException {
    RunWriter writer =
        new RunWriter(origin, position, true, 1000, memory, run -> runs.add(sent(run)));
    CtlRecord record = new CtlRecord(ROW);
    ByteSink bytes = new ByteSink(0);
    for (int line = 0; line < 60; line++) {
      position.file = "földer/part-" + random.nextInt(12);
      position.line = line;
      position.time = random.nextLong();
      CtlRecord nested = new CtlRecord(NESTED.get(random.nextInt(2)));
      nested.setSlot(0, line);
      record.setSlot(0, origin.unit() % 3 == 0 ? nested : "text " + line);
      int key = random.nextInt(30);
      bytes.resize(0);
      KeyBytes.append(key, false, bytes);
      writer.add(bytes, record);
      written
          .computeIfAbsent(key, unused -> new ArrayList<>())
          .add(describe(origin.input(), record));
    }
    writer.finish();
  }

  private String describe(int input, CtlRecord record) {
    Object value =
        record.get(0) instanceof CtlRecord nested
            ? nested.type().name() + nested.get(0)
            : record.get(0);
    return input + " " + position.location() + " " + position.time + " " + value;
  }

  private static SortedRun sent(SortedRun run) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ShuffleCodec.writeRun(run, bytes);
    return ShuffleCodec.readRun(new ByteArrayInputStream(bytes.toByteArray()));
  }
}
