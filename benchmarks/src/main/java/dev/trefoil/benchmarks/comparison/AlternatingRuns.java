package dev.trefoil.benchmarks.comparison;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs processes in alternation, so that a change in the machine's load affects all equally.
 *
 * @param runs the timed runs of each process, which follow one warm-up each
 * @param scratch where outputs and logs are written; they stay there only after a failure
 */
public record AlternatingRuns(int runs, Path scratch, Consumer<String> progress) {
  /** Makes a process that writes the given file. This is not timed. */
  public interface Command {
    ProcessBuilder writing(Path output) throws IOException, BenchmarkFailure;
  }

  /** One of the processes of a round. */
  public record Contender(String name, Command command) {}

  /** The files that one process has left: it need not have written the output. */
  public record RunFiles(Path output, Path log) {}

  /** Checks the files of one round, which are in the order of the contenders. */
  public interface RoundCheck {
    void require(List<RunFiles> runFiles) throws IOException, BenchmarkFailure;
  }

  /** Gives a series for each contender. Every round is checked, the warm-up too. */
  public List<TimedRuns> run(String label, List<Contender> contenders, RoundCheck check)
      throws BenchmarkFailure, IOException, InterruptedException {
    Path folder = Files.createTempDirectory(Files.createDirectories(scratch), label + "-");
    Map<String, List<Measurement>> timed = new LinkedHashMap<>();
    for (int round = 0; round <= runs; round++) {
      progress.accept(label + ": " + (round == 0 ? "warm-up" : "run " + round + " of " + runs));
      List<RunFiles> runFiles = new ArrayList<>();
      for (Contender contender : contenders) {
        String name = contender.name();
        RunFiles own = new RunFiles(folder.resolve(name + ".csv"), folder.resolve(name + ".log"));
        runFiles.add(own);
        Measurement measurement =
            ProcessMeter.run(name, contender.command().writing(own.output()), own.log());
        if (round > 0) {
          timed.computeIfAbsent(name, key -> new ArrayList<>()).add(measurement);
        }
      }
      check.require(runFiles);
      // An earlier output could pass the check, and overwriting it would cost time.
      empty(folder);
    }
    Files.delete(folder);
    return timed.entrySet().stream()
        .map(each -> new TimedRuns(each.getKey(), each.getValue()))
        .toList();
  }

  private static void empty(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path entry : tree.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(entry);
      }
    }
  }
}
