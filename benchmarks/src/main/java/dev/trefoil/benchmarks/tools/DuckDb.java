package dev.trefoil.benchmarks.tools;

import dev.trefoil.benchmarks.comparison.BenchmarkFailure;
import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import dev.trefoil.benchmarks.comparison.Tool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.duckdb.DuckDBDriver;

/** DuckDB in a JVM of its own, with default flags and no library but its driver. */
public final class DuckDb implements Tool {
  @Override
  public String name() {
    return "DuckDB";
  }

  @Override
  public ProcessBuilder prepare(BenchmarkJob job, Map<String, Path> inputs, Path output)
      throws IOException, BenchmarkFailure {
    Map<String, Path> paths = new HashMap<>(inputs);
    paths.put("output", output);
    String sql = SqlTemplate.fill(job.query(), paths);
    Path script = Files.writeString(output.resolveSibling(name() + ".sql"), sql);
    return Jvm.command(
        List.of(),
        Jvm.origin(DuckDbMain.class) + File.pathSeparator + Jvm.origin(DuckDBDriver.class),
        DuckDbMain.class.getName(),
        script.toString());
  }
}
