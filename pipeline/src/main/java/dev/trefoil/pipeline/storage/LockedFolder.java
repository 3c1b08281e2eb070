package dev.trefoil.pipeline.storage;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.Workspace;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * A local folder for a run's unfinished files. The run holds a lock in it, which the system drops
 * if the process dies, so that the next run can tell leftovers from the folders of live runs.
 */
final class LockedFolder implements Closeable {
  static final String LOCK = "lock";

  /**
   * Closing any channel to a file drops the process's lock on it, so its own are never opened
   * again.
   */
  private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel lock;

  private LockedFolder(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  static Closeable claim(Path folder) throws IOException {
    Path parent = requireNonNull(folder.getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    OWN.add(String.valueOf(folder.getFileName()));
    clearLeftovers(parent);
    // Another run may take the folder for a leftover in the moment before it is locked.
    for (int attempt = 1; ; attempt++) {
      try {
        return lock(folder);
      } catch (NoSuchFileException e) {
        if (attempt == 5) {
          throw e;
        }
      }
    }
  }

  private static LockedFolder lock(Path folder) throws IOException {
    Files.createDirectories(folder);
    if (folder.startsWith(Workspace.systemTemp())
        && folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
    FileChannel lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    lock.lock();
    if (!Files.exists(folder.resolve(LOCK))) {
      lock.close();
      throw new NoSuchFileException(folder.toString());
    }
    return new LockedFolder(folder, lock);
  }

  private static synchronized void clearLeftovers(Path parent) throws IOException {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, Workspace.PREFIX + "*")) {
      for (Path other : folders) {
        if (!OWN.contains(String.valueOf(other.getFileName()))
            && Files.isDirectory(other, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
          clearIfAbandoned(other);
        }
      }
    }
  }

  private static boolean clearIfAbandoned(Path folder) {
    try (FileChannel lock =
        FileChannel.open(
            folder.resolve(LOCK),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
      boolean abandoned = lock.tryLock() != null && !DetachedJobMarker.isMarked(folder.toString());
      if (abandoned) {
        clear(folder, name -> true);
      }
      return abandoned;
    } catch (IOException e) {
      // It is another user's, or another run is clearing it.
      return false;
    }
  }

  static void clear(Path folder, Predicate<String> names) throws IOException {
    boolean empty = true;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        if (!names.test(String.valueOf(file.getFileName()))) {
          empty = false;
        } else if (Files.isDirectory(file, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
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

  @Override
  public void close() throws IOException {
    try (lock) {
      if (!DetachedJobMarker.isMarked(folder.toString())) {
        remove();
      }
    }
  }

  /** After Ctrl-C, tasks go on making files until the folder is gone. */
  private void remove() throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        clear(folder, name -> true);
        return;
      } catch (DirectoryNotEmptyException e) {
        if (attempt == 100) {
          throw e;
        }
      }
    }
  }
}
