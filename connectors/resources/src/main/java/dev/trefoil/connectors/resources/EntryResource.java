package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.lang.runtime.Display;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file inside an archive. Its name never becomes a path on disk. */
final class EntryResource extends Document {
  private final ArchiveResource archive;
  private final String entry;

  EntryResource(ArchiveResource archive, String entry, ResourceFormat format) {
    super(archive.session, archive.name + "!/" + ArchiveListing.normalize(entry), format);
    this.archive = archive;
    this.entry = ArchiveListing.normalize(entry);
  }

  /** The name inside the archive. */
  String entryName() {
    return entry;
  }

  @Override
  String kind() {
    return "an entry of an archive";
  }

  @Override
  Path path() {
    return archive.path();
  }

  /** Pushes to other entries stay pending, so that an archive can be read while it is added to. */
  private ArchiveListing current() throws IOException {
    PendingArchive pending = session.pending(path(), PendingArchive.class);
    if (pending != null && pending.isChanged(entry)) {
      pending.publish();
    }
    return session.listing(path(), archive.name);
  }

  @Override
  ByteSource plain() throws IOException {
    return current().plain(entry);
  }

  @Override
  InputStream exact() throws IOException {
    return current().exact(entry);
  }

  @Override
  @Nullable PushedContent pushed() throws IOException {
    PendingArchive pending = session.pending(path(), PendingArchive.class);
    return pending == null ? null : pending.open(entry);
  }

  @Override
  void begin(PushedContent content) throws IOException {
    if (entry.isEmpty()
        || entry.endsWith("/")
        || entry.contains("\\")
        || ("/" + entry + "/").contains("/../")) {
      throw new InputException(
          archive.name, Display.quoted(entry) + " cannot be the name of a file in an archive");
    }
    archive.pending().put(entry, content);
  }

  /** An update takes its place at once. A copy waits, so that many do not each rewrite the zip. */
  @Override
  void replace(PushedContent content, @Nullable FileStamp expected) throws IOException {
    begin(content);
    PendingArchive pending = archive.pending();
    pending.close(entry);
    try {
      if (expected != null) {
        pending.publish(expected);
      }
    } catch (IOException e) {
      pending.drop(entry);
      throw e;
    }
  }

  @Override
  public Map<String, Object> describe() {
    return IoErrors.get(name, () -> current().stampOf(entry).describe(entry));
  }

  @Override
  void close() {
    IoErrors.run(
        name,
        () -> {
          PendingArchive pending = session.pending(path(), PendingArchive.class);
          if (pending != null) {
            pending.close(entry);
            session.publish(path());
          }
        });
  }
}
