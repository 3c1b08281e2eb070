package dev.trefoil.pipeline.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.SideRecords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JoinTableTest {
  private static final int ROWS = 20_000;
  private static final int KEYS = 3000;
  private static final RecordType TYPE =
      new RecordType(
          "Row", List.of(Field.of("key", Primitive.INTEGER), Field.of("text", Primitive.STRING)));
  private static final KeyEncoder KEY =
      new KeyEncoder(List.of(KeyEncoder.KeyField.of(TYPE, 0, false)), false);

  /** The third table only turns out too large while it is built. A third of all rows have key 0. */
  @ParameterizedTest
  @CsvSource({"50000000, false, 1", "50000000, false, 1000", "500000, true, 1", "0, true, 1"})
  void findsTheRecordsOfEachKeyInOrderAndGivesItsMemoryBack(
      long budget, boolean spills, int spacing, @TempDir Path folder) throws IOException {
    int[] keys = new Random(1).ints(ROWS, -KEYS / 2, KEYS).map(key -> Math.max(0, key)).toArray();
    Map<Integer, List<String>> expected =
        IntStream.range(0, ROWS)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> keys[row],
                    Collectors.mapping(row -> "in:" + row + " text " + row, Collectors.toList())));
    RecordPosition position = new RecordPosition();
    Iterable<CtlRecord> records =
        () ->
            IntStream.range(0, ROWS)
                .mapToObj(
                    row -> {
                      position.file = "in:";
                      position.line = row;
                      return record(keys[row] * spacing, "text " + row);
                    })
                .iterator();
    long before = MemoryBudget.reservedInProcess();

    try (MemoryBudget memory = MemoryBudget.open(before * 4 / 3 + budget);
        JoinTable table =
            JoinTable.build(new SideRecords(records, position, 100_000), KEY, memory, folder)) {
      assertThat(table instanceof SpilledJoinTable).isEqualTo(spills);
      assertThat(MemoryBudget.reservedInProcess()).isGreaterThan(before);
      JoinTable.MatchCursor matches = table.cursor(position);
      CtlRecord match = new CtlRecord(TYPE);
      ByteSink bytes = new ByteSink(0);
      for (int key = -50; key < KEYS + 50; key++) {
        KEY.encode(record(key * spacing, ""), position, bytes);
        List<String> found = new ArrayList<>();
        for (matches.seek(bytes); matches.next(match); ) {
          found.add(position.location() + " " + match.get(1));
        }
        assertThat(found).isEqualTo(expected.getOrDefault(key, List.of()));
      }
    }

    assertThat(MemoryBudget.reservedInProcess()).isEqualTo(before);
  }

  private static CtlRecord record(int key, String text) {
    CtlRecord record = new CtlRecord(TYPE);
    record.setSlot(0, key);
    record.setSlot(1, text);
    return record;
  }
}
