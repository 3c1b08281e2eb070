package dev.trefoil.connectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.source.Snippet;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A CTL script in a JVM of its own, which a test can read from and kill. */
public final class ScriptProcess implements AutoCloseable {
  private static final int KILLED = 128 + 9;
  private static final long PATIENCE_SECONDS = 120;

  private final Process process;
  private final BufferedReader printed;

  /** Starts the script. It is killed after two minutes, so that no test waits for ever. */
  public ScriptProcess(Path folder, String code) throws IOException {
    this(folder, code, Files.createDirectories(Path.of("target", "tmp")));
  }

  public ScriptProcess(Path folder, String code, Path temp) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx64m",
                "-Djava.io.tmpdir=" + temp,
                "-cp",
                System.getProperty("java.class.path"),
                ScriptProcess.class.getName(),
                folder.toString(),
                code)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    printed = process.inputReader(UTF_8);
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .execute(process::destroyForcibly);
  }

  public static void main(String[] arguments) {
    Scripts.Outcome outcome =
        Scripts.run(
            Snippet.of("child.ctl", arguments[1]),
            Script.in(Path.of(arguments[0])),
            System.out::println);
    if (!(outcome instanceof Scripts.Finished)) {
      System.err.println(outcome);
      System.exit(1);
    }
  }

  /** Waits for the next lines that the script prints. */
  public List<String> read(int count) {
    List<String> lines = printed.lines().limit(count).toList();
    assertThat(lines).as("what the script printed before it ended").hasSize(count);
    return lines;
  }

  /** Waits for the script to succeed, and gives the rest of what it printed. */
  public List<String> finish() throws InterruptedException {
    return rest(0);
  }

  /** Sends SIGKILL to the running script, and gives the rest of what it printed. */
  public List<String> kill() throws InterruptedException {
    // Through the handle, since the process's own method also closes the pipe.
    process.toHandle().destroyForcibly();
    return rest(KILLED);
  }

  private List<String> rest(int exitCode) throws InterruptedException {
    List<String> lines = printed.lines().toList();
    assertThat(process.waitFor()).as("the exit code").isEqualTo(exitCode);
    return lines;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
