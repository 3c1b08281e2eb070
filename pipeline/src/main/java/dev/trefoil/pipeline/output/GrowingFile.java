package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.Workspace;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A local output that takes its parts, in order, while the run goes on. So the copying and the
 * syncing do not wait for the end, and the parts are gone before they reach the disk. One thread at
 * a time may use it.
 */
public final class GrowingFile implements Closeable {
  private static final long SYNC_SIZE = 16 << 20;

  private final OutputContent frame;
  private final FileDestination destination;
  private final String target;
  private final String staged;
  private @Nullable FileOutputStream out;
  private @Nullable PartJoiner joiner;
  private long unsynced;
  private CompletableFuture<@Nullable IOException> sync = CompletableFuture.completedFuture(null);

  GrowingFile(
      OutputContent frame, FileDestination destination, String target, Workspace workspace) {
    this.frame = frame;
    this.destination = destination;
    this.target = target;
    this.staged = Workspace.newFileIn(workspace.beside(target));
  }

  /** Moves a unit's parts to the end of the file. The exception's message is for users. */
  public void append(List<Part> parts) throws IOException {
    try {
      for (Part part : parts) {
        append(part);
      }
      for (Part part : parts) {
        Files.deleteIfExists(Path.of(part.file()));
      }
    } catch (IOException e) {
      throw Commit.cannotWrite(destination, e);
    }
  }

  private void append(Part part) throws IOException {
    if (out == null || joiner == null) {
      out = new FileOutputStream(staged);
      joiner = new PartJoiner(frame.format(), frame.compression(), out);
    }
    joiner.append(part);
    unsynced += part.length();
    if (unsynced >= SYNC_SIZE && sync.isDone()) {
      awaitSync();
      unsynced = 0;
      FileOutputStream file = out;
      sync = CompletableFuture.supplyAsync(() -> failureToSync(file), GrowingFile::inBackground);
    }
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "output-sync");
    thread.setDaemon(true);
    thread.start();
  }

  private static @Nullable IOException failureToSync(FileOutputStream file) {
    try {
      file.getChannel().force(false);
      return null;
    } catch (IOException e) {
      return e;
    }
  }

  /** The system reports a lost write only once, so the last sync would not repeat it. */
  private void awaitSync() throws IOException {
    IOException failure = sync.join();
    if (failure != null) {
      throw failure;
    }
  }

  /** Completes the file, and leaves its rename with the commit. */
  public void deliver(Commit commit) throws IOException {
    if (joiner == null) {
      destination.deliver(frame, commit);
      return;
    }
    joiner.finish();
    awaitSync();
    close();
    commit.staged(staged, target);
  }

  @Override
  public void close() throws IOException {
    if (out != null) {
      out.close();
    }
  }
}
