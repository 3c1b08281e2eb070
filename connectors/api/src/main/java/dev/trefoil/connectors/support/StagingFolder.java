package dev.trefoil.connectors.support;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/**
 * A hidden local folder for the unfinished files of a pipeline or a script. Its process holds a
 * lock in it, which the system drops if the process dies, so that the next run can tell leftovers
 * from the folders of live runs.
 */
public final class StagingFolder {
  public static final String LOCK = "lock";

  /** Release 1 gave the folders of scripts a name of their own. */
  static final String NAMES = "{" + Workspace.PREFIX + ",.trefoil.pushed.}*";

  private static final int MAX_ATTEMPTS = 100;

  private StagingFolder() {}

  /** As {@link FileSystem#claim}. A second claim of one folder holds nothing. */
  public static Closeable claim(Path folder) throws IOException {
    Path parent = requireNonNull(folder.getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    Path real = parent.toRealPath().resolve(requireNonNull(folder.getFileName()));
    if (ProcessLocks.isHeld(real.resolve(LOCK), 0) && Files.exists(real)) {
      return () -> {};
    }
    clearLeftovers(parent);
    create(real, folder.startsWith(Workspace.systemTemp()));
    return () -> release(real);
  }

  /** As {@link FileSystem#takeOver}. */
  public static Optional<Closeable> takeOver(Path folder) throws IOException {
    Path real = folder.toRealPath();
    // A new file shows who this process is, even where the system has no name for its user.
    Path probe = Files.createTempFile(real, null, null);
    try {
      if (!Files.getOwner(probe).equals(Files.getOwner(real))) {
        throw new AccessDeniedException(folder.toString());
      }
    } finally {
      Files.deleteIfExists(probe);
    }
    return ProcessLocks.tryAcquire(real.resolve(LOCK), 0)
        ? Optional.of(() -> release(real))
        : Optional.empty();
  }

  /** Another run may take a new folder for a leftover in the moment before it is locked. */
  static void create(Path folder, boolean isPrivate) throws IOException {
    Path lock = folder.resolve(LOCK);
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      try {
        Files.createDirectories(folder);
        if (isPrivate && folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        if (ProcessLocks.tryAcquire(lock, 0) && Files.exists(lock)) {
          return;
        }
        ProcessLocks.release(lock, 0);
      } catch (NoSuchFileException cleared) {
        continue;
      }
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
    throw new IOException("no folder for unfinished files can be kept beside it");
  }

  /** The staging folders in a folder. */
  static List<Path> allIn(Path parent) throws IOException {
    List<Path> folders = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(parent.toRealPath(), NAMES)) {
      for (Path each : all) {
        if (Files.isDirectory(each, LinkOption.NOFOLLOW_LINKS)) {
          folders.add(each);
        }
      }
    } catch (DirectoryIteratorException e) {
      throw requireNonNull(e.getCause());
    }
    return folders;
  }

  static void clearLeftovers(Path parent) throws IOException {
    allIn(parent).forEach(StagingFolder::clearIfAbandoned);
  }

  /** Says whether the folder's process is dead, even if the folder is still needed. */
  static boolean clearIfAbandoned(Path folder) {
    try {
      Path lock = folder.resolve(LOCK);
      boolean dead = !Files.isSymbolicLink(lock) && ProcessLocks.tryAcquire(lock, 0);
      if (dead) {
        release(folder);
      }
      return dead;
    } catch (IOException e) {
      // It is another user's, or another run is clearing it.
      return false;
    }
  }

  /** Drops the lock, and removes the folder unless it is still needed. */
  static void release(Path folder) throws IOException {
    try {
      if (!StagingMarks.isNeeded(folder.toString())) {
        remove(folder);
      }
    } finally {
      ProcessLocks.release(folder.resolve(LOCK), 0);
    }
  }

  /** After Ctrl-C, tasks go on making files until the folder is gone. */
  private static void remove(Path folder) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        clear(folder, name -> true);
        return;
      } catch (DirectoryNotEmptyException e) {
        if (attempt == MAX_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** As {@link FileSystem#clear}. */
  public static void clear(Path folder, Predicate<String> names) throws IOException {
    boolean empty = true;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        if (!names.test(String.valueOf(file.getFileName()))) {
          empty = false;
        } else if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
          clear(file, name -> true);
        } else {
          Files.deleteIfExists(file);
        }
      }
    } catch (NoSuchFileException gone) {
      return;
    }
    if (empty) {
      Files.deleteIfExists(folder);
    }
  }
}
