package dev.trefoil.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.lang.api.FunctionLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** A pipeline with imports, a library and a shuffle, on an input of more than one slice. */
record ClusterJob(Path folder) {
  static final int ROWS = 100_000;
  private static final int SHARDS = 8;
  static final Path RESOURCES = Trefoil.CHECKOUT.resolve("integration-tests/src/test/resources");

  /** Writes the pipeline's own files, and gives the pipeline file. */
  static Path project(Path folder) throws IOException {
    Folders.copy(RESOURCES.resolve("cluster-job"), folder, name -> true);
    Path classes =
        Path.of(Stall.class.getProtectionDomain().getCodeSource().getLocation().getPath());
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("stall.jar")))) {
      for (Path file : Folders.files(classes.resolve("dev/trefoil/integration"))) {
        if (file.getFileName().toString().matches("(Stall|TracedFormat)[.$].*")) {
          jar.putNextEntry(new JarEntry(classes.relativize(file).toString()));
          Files.copy(file, jar);
        }
      }
      jar.putNextEntry(new JarEntry("META-INF/services/" + FunctionLibrary.class.getName()));
      jar.write(Stall.class.getName().getBytes(UTF_8));
      jar.putNextEntry(new JarEntry("META-INF/services/" + FileFormat.class.getName()));
      jar.write(TracedFormat.class.getName().getBytes(UTF_8));
    }
    return folder.resolve("pipeline.yaml");
  }

  /** Makes the job jar, and removes everything that it was made of. */
  static Path packaged(String runner, Path scratch) throws Exception {
    Path project = Files.createTempDirectory(scratch, "project");
    Path jar = scratch.resolve("job.jar");
    Outcome outcome =
        Trefoil.launched(
            scratch,
            List.of(
                "package",
                project(project).toString(),
                "--runner=" + runner,
                "-o",
                jar.toString()));
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    for (Path file : Folders.files(project)) {
      Files.delete(file);
    }
    return jar;
  }

  /** Writes the input into a folder, where the outputs will be too. */
  static ClusterJob in(Path folder) throws IOException {
    StringBuilder rows = new StringBuilder("id,shop,cents,note\n");
    for (int id = 0; id < ROWS; id++) {
      rows.append(id + ",shop" + id % 7 + "," + cents(id) + "," + "x".repeat(600) + "\n");
    }
    Files.writeString(folder.resolve("sales.csv"), rows);
    return new ClusterJob(folder);
  }

  List<String> arguments() {
    return List.of("-P", "input=sales.csv");
  }

  /** With these, a worker stalls until it is killed or {@link #resume}d. */
  List<String> stallingArguments() {
    return List.of("-P", "input=sales.csv", "-P", "stall=" + folder.resolve("stalled"));
  }

  /** Waits for a worker to stall, and gives its pid. */
  long awaitStall() throws Exception {
    Daemons.await("a worker stalls", () -> Files.exists(folder.resolve("stalled")));
    return Long.parseLong(Files.readString(folder.resolve("stalled")));
  }

  void resume() throws IOException {
    Files.createFile(folder.resolve("stalled.go"));
  }

  /** The processes that have done a kind of work, by their ids. */
  Set<String> processes(String work) throws IOException {
    return traced(work, 0);
  }

  /** The tasks that have done it, by the names of their threads. */
  Set<String> tasks(String work) throws IOException {
    return traced(work, 1);
  }

  private Set<String> traced(String work, int line) throws IOException {
    Set<String> found = new HashSet<>();
    for (Path note : Folders.files(folder.resolve("trace/" + work))) {
      found.add(Files.readAllLines(note).get(line));
    }
    return found;
  }

  /** The content of each shard, in order. */
  List<String> shards() throws IOException {
    List<String> shards = new ArrayList<>();
    for (int i = 0; i < SHARDS; i++) {
      shards.add(
          Files.readString(
              folder.resolve("shards/ids-0000" + i + "-of-0000" + SHARDS + ".traced")));
    }
    return shards;
  }

  /** Whether the outputs are there, and nothing else is. */
  boolean isTidy() {
    return Set.of("rows.csv", "totals.csv.gz")
        .equals(Set.of(folder.resolve("out").toFile().list()));
  }

  void verify() throws IOException {
    StringBuilder rows = new StringBuilder("id,shop,gross\n");
    Map<String, Long> totals = new TreeMap<>();
    for (int id = 0; id < ROWS; id++) {
      long gross = cents(id) + cents(id) / 5;
      rows.append(id + ",SHOP" + id % 7 + "," + gross + "\n");
      totals.merge("SHOP" + id % 7, gross, Long::sum);
    }
    assertThat(folder.resolve("out").toFile().list()).containsOnly("rows.csv", "totals.csv.gz");
    assertThat(folder.resolve("out/rows.csv")).hasBinaryContent(rows.toString().getBytes(UTF_8));
    assertThat(String.join("", shards()).lines().mapToInt(Integer::parseInt).toArray())
        .isEqualTo(IntStream.range(0, ROWS).toArray());
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(folder.resolve("out/totals.csv.gz")))) {
      assertThat(new String(in.readAllBytes(), UTF_8).lines().skip(1))
          .containsExactlyElementsOf(
              totals.entrySet().stream()
                  .map(total -> total.getKey() + "," + total.getValue())
                  .toList());
    }
  }

  private static long cents(int id) {
    return id * 7919L % 10_007;
  }
}
