package dev.trefoil.connectors.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.FileSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The files by which a staging folder, on any file system, outlives the process that made it. */
public final class StagingMarks {
  /** A job on a cluster uses the folder, and outlives its launcher. */
  private static final String HANDED_OVER = "handed-over";

  /** Holds the path of a commit note. The folder is needed for as long as that note exists. */
  private static final String COMMITTING = "committing";

  /** A job that dies before its last task removes nothing, so its mark does not hold for ever. */
  private static final Duration JOB_LIFE = Duration.ofDays(30);

  private StagingMarks() {}

  public static void handOver(String folder) throws IOException {
    FileSystem.of(folder).create(folder + "/" + HANDED_OVER).close();
  }

  public static void takeBack(String folder) throws IOException {
    FileSystem.of(folder).clear(folder, HANDED_OVER::equals);
  }

  /** Keeps the folder for a commit note that is about to be written. */
  public static void keepFor(String note, String folder) throws IOException {
    SmallFiles.replace(folder, COMMITTING, note.getBytes(UTF_8));
  }

  /** Undoes {@link #keepFor}, once the note is gone. */
  public static void release(String folder) throws IOException {
    FileSystem.of(folder).clear(folder, COMMITTING::equals);
  }

  /** The path of the note of the unfinished commit that the folder is kept for. */
  public static Optional<String> note(String folder) throws IOException {
    Optional<String> note =
        SmallFiles.read(folder + "/" + COMMITTING).map(bytes -> new String(bytes, UTF_8));
    return note.isPresent() && FileSystem.of(note.get()).find(note.get()).isPresent()
        ? note
        : Optional.empty();
  }

  /** Whether a job on a cluster or an unfinished commit needs the folder. */
  public static boolean isNeeded(String folder) throws IOException {
    return isHandedOver(folder) || note(folder).isPresent();
  }

  private static boolean isHandedOver(String folder) throws IOException {
    if (FileSystem.isRemote(folder)) {
      return FileSystem.of(folder).find(folder + "/" + HANDED_OVER).isPresent();
    }
    return LocalPaths.find(Path.of(folder, HANDED_OVER))
        .filter(mark -> mark.lastModifiedTime().toInstant().plus(JOB_LIFE).isAfter(Instant.now()))
        .isPresent();
  }
}
