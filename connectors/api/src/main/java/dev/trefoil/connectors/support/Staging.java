package dev.trefoil.connectors.support;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.FileUseException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where one program keeps files that are not in place yet: a hidden folder beside their targets.
 * The program holds a lock in it, so that other runs can tell it from the leftovers of a killed
 * one. The folder goes with its last file.
 */
public final class Staging {
  private static final String PREFIX = ".trefoil.pushed.";
  private static final String LOCK = "lock";
  private static final String TURN = "turn";
  private static final int MAX_ATTEMPTS = 10;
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
    return name.startsWith(PREFIX) || name.startsWith(".trefoil-");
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
        others(folder, null).forEach(Staging::clearIfAbandoned);
      }
      own = claim(folder);
      claimed.put(folder, own);
    }
    return Files.createFile(own.resolve(Long.toString(++files)));
  }

  /** Leaves the folders to the settlements that have files in them. */
  public void forget() {
    claimed.clear();
  }

  /** Another run may take a new folder for a leftover in the moment before it is locked. */
  private static Path claim(Path folder) throws IOException {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Path own = Files.createTempDirectory(folder, PREFIX);
      Path lock = own.resolve(LOCK);
      try {
        if (ProcessLocks.tryAcquire(lock, 0) && Files.exists(lock)) {
          return own;
        }
      } catch (NoSuchFileException cleared) {
        continue;
      }
      ProcessLocks.release(lock, 0);
    }
    throw new IOException("no folder for unfinished files can be kept beside it");
  }

  private static List<Path> others(Path folder, @Nullable Path own) throws IOException {
    List<Path> others = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path each : all) {
        if (!each.equals(own) && Files.isDirectory(each, LinkOption.NOFOLLOW_LINKS)) {
          others.add(each);
        }
      }
    } catch (DirectoryIteratorException e) {
      throw requireNonNull(e.getCause());
    }
    return others;
  }

  private static void clearIfAbandoned(Path staging) {
    try {
      if (ProcessLocks.tryAcquire(staging.resolve(LOCK), 0)) {
        remove(staging);
      }
    } catch (IOException e) {
      // It is another user's, or another run is clearing it.
    }
  }

  private static void remove(Path staging) throws IOException {
    Path lock = staging.resolve(LOCK);
    try (DirectoryStream<Path> all = Files.newDirectoryStream(staging)) {
      for (Path file : all) {
        if (!file.equals(lock)) {
          Files.deleteIfExists(file);
        }
      }
      Files.deleteIfExists(lock);
    } finally {
      ProcessLocks.release(lock, 0);
    }
    Files.deleteIfExists(staging);
  }

  /** Deletes a staged file if it is still there, and its folder if that was the last. */
  public static void discard(Path staged) {
    Path staging = parent(staged);
    try {
      Files.deleteIfExists(staged);
      boolean empty;
      try (DirectoryStream<Path> rest =
          Files.newDirectoryStream(staging, file -> !file.endsWith(LOCK))) {
        empty = !rest.iterator().hasNext();
      }
      if (empty) {
        remove(staging);
      }
    } catch (IOException e) {
      // What is left is cleared by the first run after this process.
    }
  }

  /** Deletes a staging folder with whatever has been put in it. */
  public static void discardAll(Path staging) {
    try {
      remove(staging);
    } catch (IOException e) {
      // Windows keeps a file that is in use. The first run after this process clears it.
    }
  }

  public static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  /** Renames a synced file over its target, whose owner and permissions it takes. */
  public static void place(Path staged, Path target) throws IOException {
    boolean posix = target.getFileSystem().supportedFileAttributeViews().contains("posix");
    LocalPaths.inheritAccess(target, staged);
    Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
    if (posix) {
      try (FileChannel folder = FileChannel.open(parent(target), StandardOpenOption.READ)) {
        folder.force(true);
      }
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
      Files.createFile(flag);
      List<Path> rivals;
      try {
        rivals = others(parent(own), own);
        rivals.removeIf(other -> !Files.exists(other.resolve(TURN)));
        if (rivals.isEmpty()) {
          action.run();
          return;
        }
      } finally {
        Files.deleteIfExists(flag);
      }
      rivals.forEach(Staging::clearIfAbandoned);
      LockSupport.parkNanos(
          Duration.ofMillis(ThreadLocalRandom.current().nextLong(1, 40)).toNanos());
    }
    throw new IOException("another run has kept its folder busy for ten minutes");
  }

  private static Path parent(Path path) {
    return requireNonNull(path.getParent());
  }
}
