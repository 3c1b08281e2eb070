package dev.trefoil.benchmarks.comparison;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One piece of work, written once for each tool in files that share its name: {@code NAME.yaml} for
 * Trefoil, {@code NAME.sql} for DuckDB, and optionally {@code NAME.mlr} for Miller and {@code
 * NAME.hashes}.
 */
public record BenchmarkJob(Path folder, String name) {
  private static final String PIPELINE = ".yaml";
  private static final Pattern PARAMETER = Pattern.compile("\\$\\{(\\w+)}");

  /** The jobs in a folder, in order of name. */
  public static List<BenchmarkJob> discover(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(file -> file.endsWith(PIPELINE))
          .map(
              file ->
                  new BenchmarkJob(folder, file.substring(0, file.length() - PIPELINE.length())))
          .sorted(Comparator.comparing(BenchmarkJob::name))
          .toList();
    }
  }

  public Path pipeline() {
    return folder.resolve(name + PIPELINE);
  }

  /** The pipeline's parameters, except {@code output}. */
  public List<String> inputs() throws IOException {
    return PARAMETER
        .matcher(Files.readString(pipeline()))
        .results()
        .map(found -> found.group(1))
        .filter(parameter -> !parameter.equals("output"))
        .distinct()
        .toList();
  }

  public Path query() {
    return folder.resolve(name + ".sql");
  }

  /** The SHA-256 of the right output, where it is known for an input of so many rows. */
  Optional<String> knownHash(long rows) throws IOException {
    Path file = folder.resolve(name + ".hashes");
    Properties hashes = new Properties();
    if (Files.exists(file)) {
      try (Reader reader = Files.newBufferedReader(file)) {
        hashes.load(reader);
      }
    }
    return Optional.ofNullable(hashes.getProperty(Long.toString(rows))).map(String::strip);
  }
}
