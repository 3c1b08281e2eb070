package dev.trefoil.benchmarks.comparison;

import dev.trefoil.benchmarks.comparison.AlternatingRuns.Contender;
import dev.trefoil.benchmarks.comparison.AlternatingRuns.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Times two tools on one job, and requires that their outputs agree. */
public record Comparison(Tool subject, Tool peer, AlternatingRuns rounds) {
  /** The inputs are given by the names of the job's parameters. */
  public JobResult run(BenchmarkJob job, Map<String, Path> inputs, long rows)
      throws BenchmarkFailure, IOException, InterruptedException {
    Optional<String> knownHash = job.knownHash(rows);
    List<TimedRuns> series =
        rounds.run(
            job.name(),
            Stream.of(subject, peer)
                .map(
                    tool -> new Contender(tool.name(), output -> tool.prepare(job, inputs, output)))
                .toList(),
            runFiles -> {
              Path own = written(subject, runFiles.get(0));
              if (peer.keepsOrder()) {
                OutputChecks.requireEqual(own, written(peer, runFiles.get(1)));
              } else {
                OutputChecks.requireSameLines(own, written(peer, runFiles.get(1)));
              }
              if (knownHash.isPresent()) {
                OutputChecks.requireHash(own, knownHash.get());
              }
            });
    String agreement = peer.keepsOrder() ? "equal" : "same lines";
    return new JobResult(
        job.name(),
        series.get(0),
        series.get(1),
        agreement + (knownHash.isPresent() ? ", known hash" : ""));
  }

  /** Times any number of tools on one job. Each must write what the first one does. */
  public static List<TimedRuns> ofAll(
      List<Tool> tools, AlternatingRuns rounds, BenchmarkJob job, Map<String, Path> inputs)
      throws BenchmarkFailure, IOException, InterruptedException {
    return rounds.run(
        job.name(),
        tools.stream()
            .map(tool -> new Contender(tool.name(), output -> tool.prepare(job, inputs, output)))
            .toList(),
        runFiles -> {
          for (int i = 1; i < tools.size(); i++) {
            OutputChecks.requireEqual(
                written(tools.get(0), runFiles.get(0)), written(tools.get(i), runFiles.get(i)));
          }
        });
  }

  private static Path written(Tool tool, RunFiles runFiles) throws BenchmarkFailure {
    if (!Files.isRegularFile(runFiles.output())) {
      throw new BenchmarkFailure(
          tool.name() + " ended without writing " + runFiles.output() + "; see " + runFiles.log());
    }
    return runFiles.output();
  }
}
