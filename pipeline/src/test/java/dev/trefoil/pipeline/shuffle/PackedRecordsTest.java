package dev.trefoil.pipeline.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PackedRecordsTest {
  @Test
  void everyKindOfValueComesBackAsItWas() throws IOException {
    RecordType type = new RecordType("Holder", List.of(Field.of("value", Primitive.VARIANT)));
    CtlRecord inner =
        new CtlRecord(new RecordType("Inner", List.of(Field.of("n", Primitive.LONG))));
    inner.set(0, 7L);
    List<Object> values =
        Arrays.asList(
            null,
            "",
            "why?",
            "half \ud83d?",
            "é".repeat(50_000),
            Integer.MIN_VALUE,
            Long.MIN_VALUE,
            5L,
            -0.0,
            Double.NaN,
            new BigDecimal("1.500"),
            new BigDecimal("-1E+9"),
            new BigDecimal("-123456789012345678901234567890.10"),
            Instant.ofEpochMilli(-1),
            true,
            false,
            new byte[] {0, -1},
            Arrays.asList(1, null, List.of("x")),
            Map.of(2L, Map.of()),
            inner);
    List<CtlRecord> records = new ArrayList<>();
    List<RecordPosition> positions = new ArrayList<>();
    for (Object value : values) {
      CtlRecord record = new CtlRecord(type);
      record.set(0, value);
      records.add(record);
      RecordPosition position = new RecordPosition();
      position.file = "file" + records.size() % 3;
      position.line = 1L << (2 * records.size());
      positions.add(position);
    }
    List<Object> read = new ArrayList<>();
    List<String> locations = new ArrayList<>();
    RecordPosition position = new RecordPosition();

    viaSerialization(new PackedRecords(type, records, positions))
        .forEach(
            position,
            record -> {
              read.add(record.get(0));
              locations.add(position.location());
            });

    assertThat(read.subList(0, read.size() - 1).toArray())
        .isEqualTo(values.subList(0, values.size() - 1).toArray());
    assertThat(read.get(read.size() - 1))
        .isInstanceOfSatisfying(
            CtlRecord.class,
            record ->
                assertThat(List.of(record.type().name(), record.get(0)))
                    .isEqualTo(List.of("Inner", 7L)));
    assertThat(locations).isEqualTo(positions.stream().map(RecordPosition::location).toList());
  }

  private static PackedRecords viaSerialization(PackedRecords records) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(records);
      out.flush();
      return (PackedRecords)
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
