package dev.trefoil.benchmarks.tools;

import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import dev.trefoil.benchmarks.comparison.Tool;
import java.nio.file.Path;
import java.util.Map;

/** Trefoil on an embedded Flink or Spark. */
public record TrefoilOnRunner(TrefoilLauncher trefoil, String runner) implements Tool {
  @Override
  public String name() {
    return Character.toUpperCase(runner.charAt(0)) + runner.substring(1);
  }

  @Override
  public ProcessBuilder prepare(BenchmarkJob job, Map<String, Path> inputs, Path output) {
    ProcessBuilder process = trefoil.prepare(job, inputs, output);
    process.command().add("--runner=" + runner);
    // So the launcher starts no second process, whose memory would go unmeasured.
    process.environment().put("TREFOIL_EXTRAS", runner);
    return process;
  }
}
