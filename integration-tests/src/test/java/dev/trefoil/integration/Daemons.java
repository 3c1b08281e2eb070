package dev.trefoil.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** An engine's own processes, which have no class of Trefoil's, and which end with the test. */
final class Daemons implements AutoCloseable {
  final String classPath;

  private final Path folder;
  private final List<Process> started = new ArrayList<>();

  /** Has Maven resolve the engine from a pom in {@code engines}. */
  Daemons(String engine, Path folder) throws Exception {
    this.folder = folder;
    Files.copy(
        ClusterJob.RESOURCES.resolve("engines/" + engine + ".xml"), folder.resolve("pom.xml"));
    Outcome maven =
        Trefoil.await(
            new ProcessBuilder(
                    "mvn",
                    "-B",
                    "-q",
                    "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
                    "-Dmdep.outputFile=classpath")
                .directory(folder.toFile()),
            "");
    assertThat(maven.exitCode()).as(maven.out()).isZero();
    classPath = Files.readString(folder.resolve("classpath"));
    assertThat(classPath).doesNotContain("dev/trefoil", "org/apache/beam");
  }

  /** A JVM with the flags that Trefoil's own module gives the engine. */
  ProcessBuilder java(String engine, List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "@" + Trefoil.CHECKOUT.resolve("beam-io/" + engine + "/src/main/extra/jvm.options"),
                "-cp",
                classPath));
    command.addAll(arguments);
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  Process start(ProcessBuilder builder, Path log) throws IOException {
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    started.add(process);
    return process;
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    Instant limit = Instant.now().plus(Duration.ofMinutes(5));
    while (!condition.call()) {
      assertThat(Instant.now()).as(what).isBefore(limit);
      Thread.sleep(100);
    }
  }

  @Override
  public void close() {
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
