package dev.trefoil.benchmarks.comparison;

/** Stops a benchmark, with a message for the user. */
public final class BenchmarkFailure extends Exception {
  public BenchmarkFailure(String message) {
    super(message);
  }

  public BenchmarkFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
