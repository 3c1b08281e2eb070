package dev.trefoil.connectors.files.output;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.IncrementalFinish;
import dev.trefoil.connectors.api.Workspace;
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
final class GrowingFile implements IncrementalFinish<StagedParts> {
  private static final long SYNC_SIZE = 16 << 20;

  private final OutputContent frame;

  private final String target;
  private final String staged;
  private @Nullable FileOutputStream out;
  private @Nullable PartJoiner joiner;
  private long unsynced;
  private CompletableFuture<@Nullable IOException> sync = CompletableFuture.completedFuture(null);

  GrowingFile(OutputContent frame, String target, Workspace workspace) {
    this.frame = frame;
    this.target = target;
    this.staged = Workspace.newFileIn(workspace.beside(target));
  }

  @Override
  public void add(StagedParts receipt) throws IOException {
    for (Part part : receipt.parts()) {
      joiner().append(part);
      syncSometimes(part.length());
    }
    for (Part part : receipt.parts()) {
      Files.deleteIfExists(Path.of(part.file()));
    }
  }

  private PartJoiner joiner() throws IOException {
    if (joiner == null) {
      out = new FileOutputStream(staged);
      joiner = new PartJoiner(frame.format(), frame.compression(), out);
    }
    return joiner;
  }

  private void syncSometimes(long added) throws IOException {
    unsynced += added;
    if (unsynced >= SYNC_SIZE && sync.isDone()) {
      awaitSync();
      unsynced = 0;
      FileOutputStream file = requireNonNull(out);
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

  @Override
  public List<CommitAction> finish() throws IOException {
    joiner().finish();
    awaitSync();
    close();
    FileSystem.of(target).prepare(staged, target);
    return List.of(CommitAction.publish(staged, target));
  }

  @Override
  public void close() throws IOException {
    if (out != null) {
      out.close();
    }
  }
}
