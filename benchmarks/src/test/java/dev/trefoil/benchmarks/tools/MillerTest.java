package dev.trefoil.benchmarks.tools;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MillerTest {
  @Test
  void saysWhenItIsNotInstalled(@TempDir Path empty) {
    assertThatThrownBy(
            () ->
                new Miller(empty.toString())
                    .prepare(new BenchmarkJob(empty, "job"), Map.of(), empty))
        .hasMessageStartingWith("Miller is not installed");
  }
}
