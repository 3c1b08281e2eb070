package dev.trefoil.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.cli.ResultFile;
import dev.trefoil.pipeline.execution.RunReport;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The file that {@code --report} names. However a run ends, it never keeps an earlier outcome. */
public final class ReportFile {
  static final String OPTION = "--report";

  private static final String UNFINISHED =
      "the run has not finished: it is under way, or was stopped";

  private final @Nullable ResultFile file;
  private final long start = System.nanoTime();
  private boolean written;

  /** Without a path, nothing is written. */
  ReportFile(@Nullable Path path, Path pipeline) {
    this.file = path == null ? null : new ResultFile(path, List.of(pipeline));
  }

  /** Only the first outcome counts, since the file may be a pipe. */
  synchronized void write(RunReport report) {
    if (file != null && !written) {
      written = true;
      file.write(RunSummary.json(report, Duration.ofNanos(System.nanoTime() - start)));
    }
  }

  /** Overwrites an earlier run's report at once, since a killed run can write nothing. */
  public static void invalidate(List<String> arguments) {
    namedIn(arguments).filter(ReportFile::isReport).ifPresent(path -> fail(path, UNFINISHED));
  }

  /** Reports a command line that cannot be parsed. It may name any file by mistake. */
  public static void refused(List<String> arguments, String reason) {
    namedIn(arguments)
        .filter(path -> Files.notExists(path) || isReport(path))
        .ifPresent(path -> fail(path, reason));
  }

  private static Optional<Path> namedIn(List<String> arguments) {
    if (!arguments.contains("run") || arguments.contains("--help") || arguments.contains("-h")) {
      return Optional.empty();
    }
    try {
      for (int i = 1; i < arguments.size(); i++) {
        if (arguments.get(i - 1).equals(OPTION)) {
          return Optional.of(Path.of(arguments.get(i)));
        } else if (arguments.get(i).startsWith(OPTION + "=")) {
          return Optional.of(Path.of(arguments.get(i).substring(OPTION.length() + 1)));
        }
      }
      return Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static boolean isReport(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(32), UTF_8).matches("(?s)\\{\\s*\"succeeded\":.*");
    } catch (IOException e) {
      return false;
    }
  }

  private static void fail(Path path, String reason) {
    try {
      Files.writeString(path, RunSummary.json(RunReport.failed(reason), Duration.ZERO));
    } catch (IOException e) {
      // The command says why it cannot be written, or has a mistake of its own to report.
    }
  }
}
