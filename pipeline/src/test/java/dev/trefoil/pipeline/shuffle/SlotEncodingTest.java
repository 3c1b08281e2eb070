package dev.trefoil.pipeline.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** However a record holds a value, it has the same key and comes back the same. */
class SlotEncodingTest {
  private final Random random = new Random(3);
  private final RandomSlots slots = new RandomSlots(random);

  @Test
  void aFieldHasTheKeyOfItsValue() {
    CtlRecord record = new CtlRecord(RandomSlots.typeOf(List.of(Primitive.VARIANT)));
    for (int i = 0; i < 30_000; i++) {
      Object value = slots.value(RandomSlots.TYPES.get(i % RandomSlots.TYPES.size()));
      boolean mixed = random.nextBoolean();
      slots.put(record, 0, value);
      ByteSink ofField = new ByteSink(0);
      ByteSink ofValue = new ByteSink(0);

      KeyBytes.appendField(record, 0, mixed, ofField);
      KeyBytes.append(value, mixed, ofValue);

      assertThat(ofField.toByteArray()).as("%s", value).isEqualTo(ofValue.toByteArray());
    }
  }

  @Test
  void aDecimalHasOneKeyWhetherOrNotItFitsALong() {
    for (int i = 0; i < 10_000; i++) {
      if (slots.value(Primitive.DECIMAL) instanceof BigDecimal value) {
        ByteSink plain = new ByteSink(0);
        ByteSink padded = new ByteSink(0);

        KeyBytes.append(value, false, plain);
        KeyBytes.append(value.setScale(value.scale() + 25), false, padded);

        assertThat(plain.toByteArray()).as("%s", value).isEqualTo(padded.toByteArray());
      }
    }
  }

  @Test
  void aKeyGivesBackItsWindowAndItsFieldsUpToADecimal() {
    List<Primitive> types =
        List.of(
            Primitive.STRING,
            Primitive.DATE,
            Primitive.INTEGER,
            Primitive.BOOLEAN,
            Primitive.STRING,
            Primitive.LONG,
            Primitive.DECIMAL,
            Primitive.LONG);
    RecordType type = RandomSlots.typeOf(types);
    KeyEncoder encoder =
        new KeyEncoder(
            IntStream.range(0, types.size())
                .mapToObj(i -> KeyEncoder.KeyField.of(type, i, false))
                .toList(),
            true);
    KeyDecoder decoder = new KeyDecoder(encoder, type);
    CtlRecord decoded = new CtlRecord(RandomSlots.typeOf(types.subList(0, 6)));
    RecordPosition position = new RecordPosition();
    RecordPosition found = new RecordPosition();
    ByteSink key = new ByteSink(0);
    assertThat(decoder.size()).isEqualTo(6);
    for (int i = 0; i < 5000; i++) {
      CtlRecord record = randomRecord(types);
      position.windowStart = random.nextLong() >> random.nextInt(64);
      position.windowEnd = random.nextLong();
      encoder.encode(record, position, key);

      decoder.decode(key, found, decoded, IntStream.range(0, 6).toArray());

      assertThat(RandomSlots.valuesOf(decoded))
          .isEqualTo(RandomSlots.valuesOf(record).subList(0, 6));
      assertThat(List.of(found.windowStart, found.windowEnd))
          .containsExactly(position.windowStart, position.windowEnd);
    }
  }

  @Test
  void aPayloadGivesBackItsRecord() {
    CtlRecord lent = new CtlRecord(RandomSlots.typeOf(RandomSlots.TYPES));
    CtlRecord kept = new CtlRecord(lent.type());
    PayloadReader reader = new PayloadReader();
    for (int i = 0; i < 5000; i++) {
      CtlRecord record = randomRecord(RandomSlots.TYPES);
      ByteSink bytes = new ByteSink(0);
      PayloadWriter writer = new PayloadWriter(bytes, false);
      writer.write(new RecordPosition(), record);

      reader.load(bytes.array(), 0, writer.dictionary(), new RecordPosition());
      reader.lend(lent);
      reader.read(kept);

      assertThat(RandomSlots.valuesOf(record))
          .isEqualTo(RandomSlots.valuesOf(lent))
          .isEqualTo(RandomSlots.valuesOf(kept));
    }
  }

  private CtlRecord randomRecord(List<Primitive> types) {
    CtlRecord record = new CtlRecord(RandomSlots.typeOf(types));
    for (int i = 0; i < types.size(); i++) {
      slots.put(record, i, slots.value(types.get(i)));
    }
    return record;
  }
}
