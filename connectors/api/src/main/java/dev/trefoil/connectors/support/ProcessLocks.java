package dev.trefoil.connectors.support;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/**
 * Locks on single bytes of a file, which the system drops when their process ends, however it ends.
 *
 * <p>The table is static because the locks belong to the process: on POSIX, closing any channel on
 * a file drops all the process's locks on it. So a file has one channel here, and nothing else may
 * open it. Callers name a file by its real path.
 */
public final class ProcessLocks {
  private static final Map<Path, OpenFile> OPEN = new HashMap<>();

  private record OpenFile(FileChannel channel, Map<Long, FileLock> locks) {}

  private ProcessLocks() {}

  /** Takes the lock, unless this process or another has it. A missing file is created. */
  public static synchronized boolean tryAcquire(Path file, long offset) throws IOException {
    OpenFile open = OPEN.get(file);
    if (open == null) {
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      open = new OpenFile(channel, new HashMap<>());
      OPEN.put(file, open);
    }
    try {
      FileLock lock = open.channel.tryLock(offset, 1, false);
      if (lock != null) {
        open.locks.put(offset, lock);
      }
      return lock != null;
    } catch (OverlappingFileLockException heldHere) {
      return false;
    } finally {
      closeIfUnused(file, open);
    }
  }

  /** Whether this process has the lock. */
  static synchronized boolean isHeld(Path file, long offset) {
    OpenFile open = OPEN.get(file);
    return open != null && open.locks.containsKey(offset);
  }

  /** Drops the lock, if this process has it. */
  public static synchronized void release(Path file, long offset) throws IOException {
    OpenFile open = OPEN.get(file);
    FileLock lock = open == null ? null : open.locks.remove(offset);
    if (open != null && lock != null) {
      try {
        lock.release();
      } finally {
        closeIfUnused(file, open);
      }
    }
  }

  private static void closeIfUnused(Path file, OpenFile open) throws IOException {
    if (open.locks.isEmpty()) {
      OPEN.remove(file);
      open.channel.close();
    }
  }
}
