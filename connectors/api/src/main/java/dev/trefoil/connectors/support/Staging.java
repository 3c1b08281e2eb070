package dev.trefoil.connectors.support;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.Workspace;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * Gives one script files that are not in place yet, each in a {@link StagingFolder} beside its
 * target. A folder goes with its last file.
 */
public final class Staging {

  private static final String TURN = "turn";

  private static final Duration PATIENCE = Duration.ofMinutes(10);

  /** By the folder that each is in. */
  private final Map<Path, Path> claimed = new HashMap<>();

  private long files;

  /** Work on files. */
  public interface Action {
    void run() throws IOException;
  }

  /** Whether a name is that of the unfinished work of a program or a pipeline. */
  public static boolean isHidden(String name) {
    return name.startsWith(".trefoil.pushed.") || name.startsWith(".trefoil-");
  }

  /** A new empty file, which can be renamed to the target. */
  public Path newFile(Path target) throws IOException {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileUseException("this is a folder or a device, not a file");
    }
    Path folder = parent(target);
    Path own = claimed.get(folder);
    if (own == null || Files.notExists(own)) {
      Files.createDirectories(folder);
      if (own == null) {
        StagingFolder.clearLeftovers(folder);
      }
      own = folder.toRealPath().resolve(Workspace.PREFIX + Workspace.uniqueName());
      StagingFolder.create(own, true);
      claimed.put(folder, own);
    }
    return Files.createFile(own.resolve(Long.toString(++files)));
  }

  /** Leaves the folders to the settlements that have files in them. */
  public void forget() {
    claimed.clear();
  }

  /** Deletes a staged file if it is still there, and its folder if that was the last. */
  public static void discard(Path staged) {
    Path staging = parent(staged);
    try {
      Files.deleteIfExists(staged);
      boolean empty;
      try (DirectoryStream<Path> rest =
          Files.newDirectoryStream(staging, file -> !file.endsWith(StagingFolder.LOCK))) {
        empty = !rest.iterator().hasNext();
      }
      if (empty) {
        StagingFolder.release(staging);
      }
    } catch (IOException e) {
      // What is left is cleared by the first run after this process.
    }
  }

  /** Deletes a staging folder with whatever has been put in it. */
  public static void discardAll(Path staging) {
    try {
      StagingFolder.release(staging);
    } catch (IOException e) {
      // Windows keeps a file that is in use. The first run after this process clears it.
    }
  }

  /**
   * Runs an action that reads a target and replaces it, while no other run does so in that folder.
   * Each raises a flag and then looks for the others' flags, so two can never both go ahead.
   */
  public static void inTurn(Path staged, Action action) throws IOException {
    Path own = parent(staged);
    Path flag = own.resolve(TURN);
    long start = System.nanoTime();
    while (System.nanoTime() - start < PATIENCE.toNanos()) {
      Files.write(flag, new byte[0]);
      List<Path> rivals;
      try {
        rivals = StagingFolder.allIn(parent(own));
        rivals.removeIf(other -> other.equals(own) || !Files.exists(other.resolve(TURN)));
        rivals.removeIf(StagingFolder::clearIfAbandoned);
        if (rivals.isEmpty()) {
          action.run();
          return;
        }
      } finally {
        Files.deleteIfExists(flag);
      }

      LockSupport.parkNanos(
          Duration.ofMillis(ThreadLocalRandom.current().nextLong(1, 40)).toNanos());
    }
    throw new IOException("another run has kept its folder busy for ten minutes");
  }

  private static Path parent(Path path) {
    return requireNonNull(path.getParent());
  }
}
