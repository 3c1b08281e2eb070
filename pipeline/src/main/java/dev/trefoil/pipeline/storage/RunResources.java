package dev.trefoil.pipeline.storage;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.Archives;
import dev.trefoil.connectors.files.io.LocalFile;
import dev.trefoil.lang.source.IoFailures;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The folders and other things that one run holds, and lets go of when it ends. */
public final class RunResources implements Closeable {
  private static final Lock CLOSING = new ReentrantLock();

  private final Workspace workspace;
  private final Set<String> folders = new HashSet<>();
  private final Map<FilePath, ByteSource> spooled = new HashMap<>();
  private final Deque<Closeable> held = new ArrayDeque<>();
  private boolean closed;

  /** Keeps Ctrl-C from removing staged files until the result is closed, on the same thread. */
  public static Closeable postponeClosing() {
    CLOSING.lock();
    return CLOSING::unlock;
  }

  public RunResources(Workspace workspace) {
    this.workspace = workspace;
  }

  public Workspace workspace() {
    return workspace;
  }

  /** Makes the folder, once, and clears what dead runs left beside it. */
  public synchronized String folder(String folder) throws IOException {
    if (closed) {
      throw new IOException("the run has ended");
    }
    if (!folders.contains(FilePath.canonical(folder))) {
      hold(FileSystem.of(folder).claim(folder));
      folders.add(FilePath.canonical(folder));
    }
    return folder;
  }

  /** Leaves a folder to a job on a cluster: closing no longer removes it. */
  public synchronized void handOver(String folder) throws IOException {
    DetachedJobMarker.mark(folder(folder));
  }

  /** Undoes {@link #handOver}, once the job has ended. */
  public synchronized void takeBack(String folder) throws IOException {
    DetachedJobMarker.unmark(folder);
  }

  /** The streams that have been read: standard input, pipes and devices. */
  public Set<FilePath> streams() {
    synchronized (spooled) {
      return Set.copyOf(spooled.keySet());
    }
  }

  public synchronized void hold(Closeable thing) {
    held.push(thing);
  }

  /** The files or entries of archives that a reader's path stands for, decompressed. */
  public List<ByteSource> inputs(FilePath path) throws IOException {
    FilePath outer = path.archive();
    List<ByteSource> sources = new ArrayList<>();
    for (ByteSource file :
        outer.isStream() ? List.of(spooled(outer)) : FileSystem.of(outer.written()).match(outer)) {
      sources.addAll(Archives.expand(file, path.entry().orElse(null)));
    }
    return sources;
  }

  /** A copy of what can be read only once: standard input, a pipe or a device. */
  public ByteSource spooled(FilePath path) throws IOException {
    // A stream may never end, and closing must not wait for it.
    synchronized (spooled) {
      ByteSource copy = spooled.get(path);
      if (copy == null && path.isStandardStream()) {
        copy = spool(System.in, "standard input");
      } else if (copy == null) {
        try (InputStream in = new java.io.FileInputStream(path.resolved())) {
          copy = spool(in, path.written());
        }
      }
      spooled.put(path, copy);
      return copy;
    }
  }

  private ByteSource spool(InputStream in, String name) throws IOException {
    String file = Workspace.newFileIn(workspace.scratch());
    try {
      folder(workspace.scratch());
      try (OutputStream out = FileSystem.of(file).create(file)) {
        byte[] block = new byte[1 << 16];
        for (int count = read(in, name, block); count >= 0; count = read(in, name, block)) {
          out.write(block, 0, count);
        }
      }
    } catch (SystemFailure unreadable) {
      throw unreadable;
    } catch (IOException e) {
      throw new SystemFailure(
          "cannot use the folder for temporary files, "
              + workspace.temp()
              + ", for a copy of "
              + name
              + ": "
              + IoFailures.reason(e),
          e);
    }
    return FileSystem.isRemote(file)
        ? FileSystem.of(file).find(file).orElseThrow()
        : new LocalFile(Path.of(file), name);
  }

  private static int read(InputStream in, String name, byte[] block) throws SystemFailure {
    try {
      return in.read(block);
    } catch (IOException e) {
      throw new SystemFailure("cannot read " + name + ": " + IoFailures.reason(e), e);
    }
  }

  @Override
  public void close() throws IOException {
    Closeable turn = postponeClosing();
    try (turn) {
      release();
    }
  }

  private synchronized void release() throws IOException {
    closed = true;
    IOException failure = null;
    while (!held.isEmpty()) {
      try {
        held.pop().close();
      } catch (IOException e) {
        failure = e;
      }
    }
    folders.clear();
    if (failure != null) {
      throw failure;
    }
  }
}
