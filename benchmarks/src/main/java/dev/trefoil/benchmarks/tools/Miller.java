package dev.trefoil.benchmarks.tools;

import dev.trefoil.benchmarks.comparison.BenchmarkFailure;
import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import dev.trefoil.benchmarks.comparison.Tool;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Miller, on the jobs that have a {@code NAME.mlr} for its {@code put} verb.
 *
 * @param searchPath the folders to look for {@code mlr} in, written as in {@code PATH}
 */
public record Miller(String searchPath) implements Tool {
  @Override
  public String name() {
    return "Miller";
  }

  @Override
  public boolean knows(BenchmarkJob job) {
    return Files.exists(script(job));
  }

  @Override
  public ProcessBuilder prepare(BenchmarkJob job, Map<String, Path> inputs, Path output)
      throws BenchmarkFailure {
    Path program =
        Stream.of(searchPath.split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, "mlr"))
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow(
                () ->
                    new BenchmarkFailure(
                        "Miller is not installed: there is no mlr on the PATH. Its package is called miller."));
    ProcessBuilder process =
        new ProcessBuilder(program.toString(), "--csv", "put", "-f", script(job).toString());
    inputs.values().forEach(input -> process.command().add(input.toString()));
    return process.redirectOutput(output.toFile());
  }

  private static Path script(BenchmarkJob job) {
    return job.folder().resolve(job.name() + ".mlr");
  }
}
