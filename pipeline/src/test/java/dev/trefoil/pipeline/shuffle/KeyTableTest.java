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
  void behavesLikeALinkedHashMapAsItGrows() throws IOException {
    Random random = new Random(1);
    KeyTable table = new KeyTable();
    ByteSink key = new ByteSink(0);
    Map<String, Integer> model = new LinkedHashMap<>();
    for (int i = 0; i < 30_000; i++) {
      String text = (i % 7 == 0 ? "" : random.nextInt(600)) + "\0".repeat(random.nextInt(40));
      key.resize(0);
      key.append(text);
      assertThat(table.get(key)).isEqualTo(model.getOrDefault(text, KeyTable.NONE));
      model.putIfAbsent(text, i);
      assertThat(table.putIfAbsent(key, i)).isEqualTo(model.get(text));
    }

    List<Map.Entry<String, Integer>> visited = new ArrayList<>();
    table.forEach(
        (bytes, value) -> visited.add(Map.entry(new String(bytes.toByteArray(), UTF_8), value)));

    assertThat(visited).isEqualTo(List.copyOf(model.entrySet()));
  }

  @Test
  void keysWithTheSameHashStayApart() {
    KeyTable source = new KeyTable();
    List<String> texts =
        List.of("", "a", "a\0", "b", "12345678", "12345679", "123456781", "123456782");
    for (String text : texts) {
      ByteSink key = new ByteSink(0);
      key.append(text);
      source.append(key, 0);
    }
    KeyTable table = new KeyTable();
    for (int round = 0; round < 2; round++) {
      for (int i = 0, at = KeyTable.first(); i < texts.size(); i++, at = source.after(at)) {
        assertThat(table.putIfAbsent(-1, source, at, round == 0 ? i : 99)).isEqualTo(i);
      }
    }
  }
}
