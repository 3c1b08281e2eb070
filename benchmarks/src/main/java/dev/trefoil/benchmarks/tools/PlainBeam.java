package dev.trefoil.benchmarks.tools;

import dev.trefoil.benchmarks.comparison.BenchmarkFailure;
import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import dev.trefoil.benchmarks.comparison.Tool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * Beam without Trefoil, on the DirectRunner of Trefoil's own build.
 *
 * @param scratch where the programs' jar and class-data archive are made
 */
public record PlainBeam(TrefoilLauncher trefoil, Path scratch) implements Tool {
  /** Named as text, since the benchmark's own process has no Beam to load them with. */
  private static final String PROGRAMS = "dev.trefoil.benchmarks.beam";

  @Override
  public String name() {
    return "Beam";
  }

  @Override
  public boolean knows(BenchmarkJob job) {
    return job.name().equals("orders");
  }

  @Override
  public boolean keepsOrder() {
    return false;
  }

  /** The job with an element for each record, and the default flags of Beam and the JVM. */
  @Override
  public ProcessBuilder prepare(BenchmarkJob job, Map<String, Path> inputs, Path output)
      throws IOException {
    return Jvm.command(
        List.of(),
        classPath(),
        PROGRAMS + ".OrdersPipeline",
        String.valueOf(inputs.get("input")),
        output.toString());
  }

  /** A pipeline that does nothing, with Trefoil's JVM flags and an archive made as Trefoil's is. */
  public ProcessBuilder emptyPipeline() throws IOException, BenchmarkFailure {
    List<String> flags = new ArrayList<>(trefoil.jvmFlags());
    String classPath = classPath();
    String main = PROGRAMS + ".EmptyPipeline";
    Path classes = scratch.resolve("classes.list");
    Jvm.output(Jvm.command(flags, classPath, "-XX:DumpLoadedClassList=" + classes, main));
    flags.add("-XX:SharedArchiveFile=" + scratch.resolve("classes.jsa"));
    Jvm.output(Jvm.command(flags, classPath, "-Xshare:dump", "-XX:SharedClassListFile=" + classes));
    // An archive that cannot be used would flatter Trefoil, so it is an error.
    return Jvm.command(flags, classPath, "-Xshare:on", main);
  }

  /** Only classes in jars can be archived. */
  private String classPath() throws IOException {
    String folder = PROGRAMS.replace('.', '/');
    Path jar = Files.createDirectories(scratch).resolve("programs.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.list(Jvm.origin(PlainBeam.class).resolve(folder))) {
      for (Path file : files.toList()) {
        out.putNextEntry(new JarEntry(folder + "/" + file.getFileName()));
        Files.copy(file, out);
      }
    }
    String csv = Jvm.origin(CSVFormat.class).toString();
    return String.join(File.pathSeparator, jar.toString(), trefoil.libraries(), csv);
  }
}
