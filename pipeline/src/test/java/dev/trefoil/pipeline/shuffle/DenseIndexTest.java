package dev.trefoil.pipeline.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseIndexTest {
  private static ByteSink keyOf(Object... values) {
    ByteSink key = new ByteSink(0);
    for (Object value : values) {
      KeyBytes.append(value, false, key);
    }
    return key;
  }

  private static Optional<DenseIndex> indexOf(ByteSink... keys) {
    DenseIndex.Builder builder = new DenseIndex.Builder();
    for (ByteSink key : keys) {
      builder.add(key, 7);
    }
    return builder.build();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -300, 65_400, 1L << 56, Long.MIN_VALUE, Long.MAX_VALUE - 599})
  void findsWhatAHashTableFinds(long least) {
    Random random = new Random(least);
    KeyTable table = new KeyTable();
    DenseIndex.Builder builder = new DenseIndex.Builder();
    for (int i = 0; i < 400; i++) {
      ByteSink key = keyOf(least + random.nextInt(600));
      if (table.putIfAbsent(key, i) == i) {
        builder.add(key, i);
      }
    }

    DenseIndex index = builder.build().orElseThrow();

    for (long value = least - 50; value != least + 650; value++) {
      for (ByteSink key :
          List.of(
              keyOf(value),
              keyOf(value ^ Long.MIN_VALUE),
              keyOf(value + (1L << 32)),
              keyOf(value, 0),
              keyOf("" + value),
              keyOf((Object) null),
              keyOf(true))) {
        assertThat(index.get(key)).isEqualTo(table.get(key));
      }
    }
  }

  @Test
  void otherKeysHaveNone() {
    assertThat(indexOf()).isEmpty();
    assertThat(indexOf(keyOf(1), keyOf(1000))).isEmpty();
    assertThat(indexOf(keyOf(Long.MIN_VALUE), keyOf(Long.MAX_VALUE))).isEmpty();
    assertThat(indexOf(keyOf(1), keyOf(2, 2), keyOf(3))).isEmpty();
    assertThat(indexOf(keyOf(1), keyOf("2"))).isEmpty();
  }
}
