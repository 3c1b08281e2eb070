package dev.trefoil.benchmarks.micro;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.check.HostVariable;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Sums the squares of the numbers that 3 does not divide: as a filter, map and fold chain, as a CTL
 * loop and in plain Java, each on a list and on numbers that are made one at a time.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(3)
public class ChainBenchmark {
  private static final int COUNT = 100_000;

  private static final String GENERATOR =
      """
      function stream[integer] upTo(integer last) {
        for (integer n = 1; n <= last; n++) { yield n; }
      }
      """;

  private static final String CHAIN =
      "SOURCE.filter(n -> n % 3 != 0).map(n -> 1L * n * n).fold(0L, (sum, n) -> sum + n)";

  /** In a function, since a loop that adds to a global would be a slower peer. */
  private static final String LOOP =
      """
      function long total(integer[] numbers, integer count) {
        long sum = 0;
        foreach (integer n : SOURCE) {
          if (n % 3 != 0) { sum += 1L * n * n; }
        }
        return sum;
      }
      total(numbers, count)
      """;

  private final List<Integer> numbers =
      new ArrayList<>(IntStream.rangeClosed(1, COUNT).boxed().toList());
  private final Object[] inputs = {numbers, COUNT};
  private final Program listChain = compile(CHAIN, "numbers");
  private final Program listLoop = compile(LOOP, "numbers");
  private final Program generatorChain = compile(CHAIN, "upTo(count)");
  private final Program generatorLoop = compile(LOOP, "upTo(count)");

  @Benchmark
  public long listChain() {
    return run(listChain);
  }

  @Benchmark
  public long listLoop() {
    return run(listLoop);
  }

  @Benchmark
  public long listJava() {
    long sum = 0;
    for (int n : numbers) {
      if (n % 3 != 0) {
        sum += (long) n * n;
      }
    }
    return sum;
  }

  @Benchmark
  public long generatorChain() {
    return run(generatorChain);
  }

  @Benchmark
  public long generatorLoop() {
    return run(generatorLoop);
  }

  /** Java has no generators, and its counting loop is what one would write instead. */
  @Benchmark
  public long generatorJava() {
    int count = numbers.size();
    long sum = 0;
    for (int n = 1; n <= count; n++) {
      if (n % 3 != 0) {
        sum += (long) n * n;
      }
    }
    return sum;
  }

  private long run(Program program) {
    return (Long) requireNonNull(program.invoke(TypedProgram.TOP_LEVEL, inputs));
  }

  private static Program compile(String code, String source) {
    Checked<Compiled> checked =
        new CtlCompiler(CompileEnvironment.of(Settings.DEFAULT))
            .calculation(
                Snippet.of("chain.ctl", GENERATOR + code.replace("SOURCE", source)),
                List.of(
                    new HostVariable("numbers", new ListType(Primitive.INTEGER)),
                    new HostVariable("count", Primitive.INTEGER)));
    return checked
        .value()
        .orElseThrow(() -> new IllegalStateException(checked.render()))
        .executable()
        .instantiate(Console.STANDARD);
  }
}
