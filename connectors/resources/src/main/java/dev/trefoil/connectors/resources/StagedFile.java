package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.NotedSettlement;
import dev.trefoil.connectors.files.archive.ZipMerge;
import dev.trefoil.connectors.files.io.LocalFile;
import dev.trefoil.connectors.support.LocalPaths;
import dev.trefoil.connectors.support.Staging;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A finished and synced file that waits to take its place.
 *
 * @param merges whether it is a zip of entries that join those of the target
 * @param dryRun whether it is dropped when its time comes
 */
record StagedFile(String staged, String subject, boolean merges, boolean dryRun)
    implements NotedSettlement {
  static StagedFile of(Path staged, Path target, boolean merges, ResourceSession session)
      throws IOException {
    sync(staged);
    return new StagedFile(
        staged.toString(), target.toString(), merges, session.settings().dryRun());
  }

  @Override
  public CommitAction action() {
    return new CommitAction(
        merges ? PushedFileCommitter.MERGE : PushedFileCommitter.REPLACE,
        subject,
        List.of(staged),
        Map.of());
  }

  @Override
  public Kind kind() {
    return Kind.WRITE;
  }

  @Override
  public void commit() throws IOException {
    try {
      put(null);
    } catch (IOException e) {
      throw new IOException(IoErrors.message(subject, e), e);
    }
  }

  /** Puts the file in place, but fails if the target is no longer the version that is expected. */
  void place(@Nullable FileStamp expected) throws IOException {
    try {
      put(expected);
    } finally {
      abort();
    }
  }

  /** It may be repeated: a file that has left its folder has been put in place. */
  void put(@Nullable FileStamp expected) throws IOException {
    Path file = Path.of(staged);
    Path target = Path.of(subject);
    if (dryRun) {
      return;
    }
    if ((expected == null && !merges) || !LocalPaths.exists(file)) {
      rename(file, target);
    } else {
      Staging.inTurn(file, () -> replace(file, target, expected));
    }
  }

  private static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  /** The target's owner and permissions are taken now, since it may have changed meanwhile. */
  private static void rename(Path file, Path target) throws IOException {
    if (LocalPaths.exists(file)) {
      LocalPaths.inheritAccess(target, file);
    }
    FileSystem.of(target.toString()).publish(file.toString(), target.toString());
  }

  private void replace(Path file, Path target, @Nullable FileStamp expected) throws IOException {
    if (expected != null && !expected.equals(FileStamp.of(target))) {
      throw new FileUseException(
          "it was changed while the block of '<-->' ran, so it is left as it is");
    }
    if (!merges || !LocalPaths.exists(target)) {
      rename(file, target);
      return;
    }
    try (ArchiveListing old = new ArchiveListing(target, subject)) {
      // It refuses a tar.
      old.zip();
    }
    Path merged = Path.of(staged + ".merged");
    try {
      try (OutputStream out = Files.newOutputStream(merged)) {
        ZipMerge.write(new LocalFile(target, subject), new LocalFile(file, subject), out);
      }
      sync(merged);
      rename(merged, target);
    } finally {
      Files.deleteIfExists(merged);
    }
  }

  @Override
  public void abort() {
    Staging.discard(Path.of(staged));
  }
}
