package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.files.archive.ZipMerge;
import dev.trefoil.connectors.files.io.LocalFile;
import dev.trefoil.connectors.support.LocalPaths;
import dev.trefoil.connectors.support.Staging;
import dev.trefoil.lang.runtime.Settlement;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A finished and synced file that waits to take its place.
 *
 * @param merges whether it is a zip of entries that join those of the target
 * @param rehearsal whether it is dropped when its time comes
 */
record StagedFile(String staged, String subject, boolean merges, boolean rehearsal)
    implements Settlement {
  static StagedFile of(Path staged, Path target, boolean merges, ResourceSession session)
      throws IOException {
    Staging.sync(staged);
    return new StagedFile(
        staged.toString(), target.toString(), merges, session.settings().rehearsal());
  }

  @Override
  public Kind kind() {
    return Kind.WRITE;
  }

  @Override
  public void commit() throws IOException {
    try {
      place(null);
    } catch (IOException e) {
      throw new IOException(IoErrors.message(subject, e), e);
    }
  }

  /** Puts the file in place, but fails if the target is no longer the version that is expected. */
  void place(@Nullable FileStamp expected) throws IOException {
    Path file = Path.of(staged);
    Path target = Path.of(subject);
    try {
      if (rehearsal) {
        return;
      }
      if (expected == null && !merges) {
        Staging.place(file, target);
      } else {
        Staging.inTurn(file, () -> replace(file, target, expected));
      }
    } finally {
      abort();
    }
  }

  private void replace(Path file, Path target, @Nullable FileStamp expected) throws IOException {
    if (expected != null && !expected.equals(FileStamp.of(target))) {
      throw new FileUseException(
          "it was changed while the block of '<-->' ran, so it is left as it is");
    }
    if (!merges || !LocalPaths.exists(target)) {
      Staging.place(file, target);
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
      Staging.sync(merged);
      Staging.place(merged, target);
    } finally {
      Files.deleteIfExists(merged);
    }
  }

  @Override
  public void abort() {
    Staging.discard(Path.of(staged));
  }
}
