package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.archive.Archives;
import dev.trefoil.connectors.files.io.LocalFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file on disk. */
final class FileResource extends Document {
  FileResource(ResourceSession session, String name, ResourceFormat format) {
    super(session, name, format);
  }

  @Override
  String kind() {
    return "a file";
  }

  @Override
  Path path() {
    return session.resolve(name);
  }

  /** Puts the pushes in place, and fails if there is no file then. */
  private FileStamp current() throws IOException {
    session.publish(path());
    return FileStamp.of(path());
  }

  @Override
  ByteSource plain() throws IOException {
    current();
    List<ByteSource> parts = Archives.expand(new LocalFile(path(), name), null);
    if (parts.size() != 1 || !parts.get(0).name().equals(name)) {
      throw new InputException(name, "the file is an archive; open it with archive()");
    }
    return parts.get(0);
  }

  @Override
  InputStream exact() throws IOException {
    current();
    return Files.newInputStream(path());
  }

  @Override
  @Nullable PushedContent pushed() throws IOException {
    PendingFile pending = session.pending(path(), PendingFile.class);
    return pending == null ? null : pending.content();
  }

  @Override
  void begin(PushedContent content) {
    session.begin(path(), new PendingFile(path(), content));
  }

  @Override
  void replace(PushedContent content, @Nullable FileStamp expected) throws IOException {
    content.finish(path()).place(expected);
    session.discard(path());
  }

  @Override
  public Map<String, Object> describe() {
    return IoErrors.get(name, () -> current().describe(name));
  }

  @Override
  void close() {
    IoErrors.run(name, () -> session.close(path()));
  }
}
