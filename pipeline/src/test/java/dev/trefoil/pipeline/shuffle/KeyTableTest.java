package dev.trefoil.pipeline.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeyTableTest {
  @Test
  void behavesLikeALinkedHashMapAsItGrowsAndAfterItIsDrained() throws IOException {
    Random random = new Random(1);
    KeyTable<Integer> table = new KeyTable<>();
    ByteSink key = new ByteSink(0);
    for (int round = 0; round < 2; round++) {
      Map<String, Integer> model = new LinkedHashMap<>();
      for (int i = 0; i < 5000; i++) {
        String text = (i % 7 == 0 ? "" : random.nextInt(300)) + "\0".repeat(random.nextInt(12));
        key.resize(0);
        key.append(text);
        assertThat(table.get(key)).isEqualTo(model.get(text));
        if (model.putIfAbsent(text, i) == null) {
          table.put(key, i);
        }
      }

      List<Map.Entry<String, Integer>> drained = new ArrayList<>();
      table.drain(
          (bytes, value) -> drained.add(Map.entry(new String(bytes.toByteArray(), UTF_8), value)));

      assertThat(drained).isEqualTo(List.copyOf(model.entrySet()));
      assertThat(table.footprint()).isZero();
    }
  }
}
