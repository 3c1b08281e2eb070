package dev.trefoil.pipeline.storage;

import dev.trefoil.connectors.api.FileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/**
 * Marks a folder as one that a job on a cluster uses. Such a job outlives its launcher, so neither
 * the launcher's end nor a later run may remove the folder.
 */
public final class DetachedJobMarker {
  private static final String MARK = "handed-over";

  /** A job that dies before its last task removes nothing, so a mark does not hold for ever. */
  private static final Duration LIFE = Duration.ofDays(30);

  private DetachedJobMarker() {}

  static void mark(String folder) throws IOException {
    FileSystem.of(folder).create(folder + "/" + MARK).close();
  }

  static void unmark(String folder) throws IOException {
    FileSystem.of(folder).clear(folder, MARK::equals);
  }

  public static boolean isMarked(String folder) throws IOException {
    if (FileSystem.isRemote(folder)) {
      return FileSystem.of(folder).find(folder + "/" + MARK).isPresent();
    }
    try {
      return Files.getLastModifiedTime(Path.of(folder, MARK))
          .toInstant()
          .plus(LIFE)
          .isAfter(Instant.now());
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** The job is done with the folder, and its launcher has left. */
  public static void remove(String folder) throws IOException {
    FileSystem.of(folder).clear(folder, name -> true);
  }

  /** The job is done with the folder, but for one file. The launcher or the next run removes it. */
  public static void giveBack(String folder, String kept) throws IOException {
    FileSystem.of(folder)
        .clear(folder, name -> !name.equals(kept) && !name.equals(LockedFolder.LOCK));
  }
}
