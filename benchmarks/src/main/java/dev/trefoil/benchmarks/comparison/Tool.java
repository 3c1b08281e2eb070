package dev.trefoil.benchmarks.comparison;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A program that can do a job. */
public interface Tool {
  String name();

  /** The process that reads the inputs and writes the output. Preparing it is not timed. */
  ProcessBuilder prepare(BenchmarkJob job, Map<String, Path> inputs, Path output)
      throws IOException, BenchmarkFailure;

  /** Whether the job is written for this tool. */
  default boolean knows(BenchmarkJob job) {
    return true;
  }

  /** If not, its lines may be in any order. */
  default boolean keepsOrder() {
    return true;
  }
}
