package dev.trefoil.benchmarks.tools;

import dev.trefoil.benchmarks.comparison.BenchmarkFailure;
import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import dev.trefoil.benchmarks.comparison.Tool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Trefoil as a user starts it: through the launcher, with the launcher's own JVM flags. */
public record TrefoilLauncher(Path launcher, String javaOptions) implements Tool {
  @Override
  public String name() {
    return "Trefoil";
  }

  @Override
  public ProcessBuilder prepare(BenchmarkJob job, Map<String, Path> inputs, Path output) {
    return onPipeline("run", job, inputs, output);
  }

  /** A command that takes a pipeline and its parameters. */
  public ProcessBuilder onPipeline(
      String command, BenchmarkJob job, Map<String, Path> inputs, Path output) {
    List<String> arguments = new ArrayList<>(List.of(command, job.pipeline().toString()));
    inputs.forEach((name, path) -> arguments.addAll(List.of("-P", name + "=" + path)));
    arguments.addAll(List.of("-P", "output=" + output));
    return command(arguments);
  }

  public ProcessBuilder command(List<String> arguments) {
    ProcessBuilder process = new ProcessBuilder(launcher.toString());
    process.command().addAll(arguments);
    // All tools run on the Java that the report names.
    process.environment().put("JAVA_HOME", System.getProperty("java.home"));
    process.environment().put("JAVA_OPTS", javaOptions);
    return process;
  }

  /** The jars of the checkout's build, as a class path. They exist once a command has run. */
  String libraries() {
    return launcher.resolveSibling("cli/target/quick/launcher/current/lib") + File.separator + "*";
  }

  /** The flags that the launcher gives the JVM, as that JVM reports them, without its archive. */
  List<String> jvmFlags() throws IOException, BenchmarkFailure {
    String print = "-XX:+PrintCommandLineFlags";
    String report =
        Jvm.output(
            new TrefoilLauncher(launcher, javaOptions + " " + print).command(List.of("--version")));
    String flags =
        report
            .lines()
            .filter(line -> line.contains(print))
            .findFirst()
            .orElseThrow(() -> new BenchmarkFailure("the JVM did not report its flags: " + report));
    // The report includes flags that the JVM has derived, some of which are diagnostic ones.
    return Stream.of(("-XX:+UnlockDiagnosticVMOptions " + flags.strip()).split(" (?=-XX:)", -1))
        .filter(
            flag ->
                !flag.equals(print) && !flag.matches("-XX:(SharedArchiveFile=.*|.*SharedSpaces)"))
        .toList();
  }
}
