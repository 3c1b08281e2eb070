package dev.trefoil.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A file that an option names for a command's result. */
public final class ResultFile {
  private final Path path;

  /**
   * Refuses, before the command does its work, a file that it could not write or should not.
   *
   * @param sources the files that the command reads
   */
  public ResultFile(Path path, List<Path> sources) {
    this.path = path;
    Path nearest = path.toAbsolutePath();
    while (!Files.exists(nearest) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    boolean exists = Files.exists(path);
    if (Files.isDirectory(nearest) == exists) {
      throw new UsageException(
          cannotWrite(exists ? "it is a folder" : nearest + " is not a folder"));
    }
    if (!Files.isWritable(nearest)) {
      throw new UsageException(cannotWrite("permission denied"));
    }
    if (exists && sources.stream().anyMatch(this::isSame)) {
      throw new UsageException(cannotWrite("the command reads it"));
    }
  }

  private boolean isSame(Path other) {
    try {
      return Files.isSameFile(path, other);
    } catch (IOException missing) {
      return false;
    }
  }

  public void write(String text) {
    try {
      Path folder = requireNonNull(path.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(path, text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new RunFailure(cannotWrite(IoFailures.reason(e)));
    }
  }

  /** Writes a file's content. */
  public interface FileContent {
    void fill(Path file) throws IOException;
  }

  /** Writes a temporary file beside this one, and renames it only on success. */
  public void replace(FileContent filler) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new UsageException(cannotWrite("it is not a regular file"));
    }
    Workspace workspace = Workspace.create("");
    try (RunResources resources = new RunResources(workspace)) {
      Path staged =
          Path.of(resources.folder(workspace.beside(path.toAbsolutePath().toString())), "new");
      filler.fill(staged);
      Files.move(staged, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new RunFailure(cannotWrite(IoFailures.reason(e)));
    }
  }

  private String cannotWrite(String reason) {
    return "cannot write " + path + ": " + reason;
  }
}
