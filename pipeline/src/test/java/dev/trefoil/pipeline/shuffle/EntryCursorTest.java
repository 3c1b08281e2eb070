package dev.trefoil.pipeline.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EntryCursorTest {
  private record Entry(int offset, byte[] key, byte[] payload) {}

  @Test
  void readsEntriesThatAreSmallerAndLargerThanItsBuffer() throws IOException {
    Random random = new Random(1);
    ByteSink all = new ByteSink(0);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      Entry entry = new Entry(all.size(), bytes(random), bytes(random));
      ByteSink key = new ByteSink(0);
      key.append(entry.key());
      EntryCursor.startEntry(all, key);
      all.append(entry.payload());
      EntryCursor.endEntry(all, entry.offset());
      entries.add(entry);
    }

    EntryCursor cursor = new EntryCursor(new EntryBlock.InMemory(all.array(), 0, all.size()));

    for (Entry entry : entries) {
      assertThat(cursor.next()).isTrue();
      assertThat(cursor.offset()).isEqualTo(entry.offset());
      assertThat(cursor.compareKey(entry.key(), 0, entry.key().length)).isZero();
      ByteSink payload = new ByteSink(0);
      cursor.appendPayload(payload);
      assertThat(payload.toByteArray()).isEqualTo(entry.payload());
    }
    assertThat(cursor.next()).isFalse();
  }

  private static byte[] bytes(Random random) {
    byte[] bytes = new byte[random.nextInt(random.nextInt(3) == 0 ? 70_000 : 10)];
    random.nextBytes(bytes);
    return bytes;
  }
}
