package dev.trefoil.pipeline.storage;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.StagingArea;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.support.StagingMarks;
import dev.trefoil.lang.source.IoFailures;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The folders and other things that one run holds, and lets go of when it ends. */
public final class RunResources implements StagingArea, Closeable {
  private static final Lock CLOSING = new ReentrantLock();

  private volatile Workspace workspace;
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

  /** Names the run's pipeline file, before anything is planned. */
  public void identify(String pipeline) {
    workspace = new Workspace(workspace.runId(), workspace.temp(), pipeline);
  }

  @Override
  public Workspace workspace() {
    return workspace;
  }

  /** Makes the folder, once, and clears what dead runs left beside it. */
  @Override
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
    StagingMarks.handOver(folder(folder));
  }

  /** Undoes {@link #handOver}, once the job has ended. */
  public synchronized void takeBack(String folder) throws IOException {
    StagingMarks.takeBack(folder);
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
    return new SpooledStream(name, FileSystem.of(file).find(file).orElseThrow());
  }

  /** The copy of a stream, under the stream's name. */
  private record SpooledStream(String name, ByteSource copy) implements ByteSource {
    @Override
    public long size() throws IOException {
      return copy.size();
    }

    @Override
    public InputStream open(long offset) throws IOException {
      return copy.open(offset);
    }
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
