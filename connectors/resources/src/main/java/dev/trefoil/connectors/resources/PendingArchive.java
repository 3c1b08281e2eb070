package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.files.archive.ZipWriter;
import dev.trefoil.connectors.support.Staging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The pushes to the entries of a zip archive. */
final class PendingArchive implements PendingWrite {
  private final ResourceSession session;
  private final Path path;
  private final Map<String, PushedContent> entries = new LinkedHashMap<>();

  /** The entries that were closed, so that the next push starts them anew. */
  private final Set<String> closed = new HashSet<>();

  PendingArchive(ResourceSession session, Path path) {
    this.session = session;
    this.path = path;
  }

  boolean has(String name) {
    return entries.containsKey(name);
  }

  boolean isChanged(String name) {
    PushedContent content = entries.get(name);
    return content != null && content.isChanged();
  }

  @Override
  public boolean isChanged() {
    return entries.values().stream().anyMatch(PushedContent::isChanged);
  }

  /** What the next push to an entry appends to, if anything. */
  @Nullable PushedContent open(String name) {
    return closed.contains(name) ? null : entries.get(name);
  }

  void put(String name, PushedContent content) {
    PushedContent old = entries.put(name, content);
    closed.remove(name);
    if (old != null) {
      old.discard();
    }
  }

  void close(String name) {
    closed.add(name);
  }

  @Override
  public void publish() throws IOException {
    publish(null);
  }

  void publish(@Nullable FileStamp expected) throws IOException {
    stage().place(expected);
    entries.values().forEach(PushedContent::markPlaced);
  }

  /** Forgets an entry that could not be put in place. */
  void drop(String name) {
    PushedContent content = entries.remove(name);
    if (content != null) {
      content.discard();
    }
  }

  @Override
  public StagedFile finish() throws IOException {
    StagedFile staged = stage();
    discard();
    return staged;
  }

  private StagedFile stage() throws IOException {
    Path staged = session.stage(path);
    try {
      try (ZipWriter zip = new ZipWriter(Files.newOutputStream(staged))) {
        for (Map.Entry<String, PushedContent> entry : entries.entrySet()) {
          if (entry.getValue().isChanged()) {
            entry.getValue().writeTo(zip.entry(entry.getKey()));
          }
        }
      }
      return StagedFile.of(staged, path, true, session);
    } catch (IOException e) {
      Staging.discard(staged);
      throw e;
    }
  }

  @Override
  public void discard() {
    entries.values().forEach(PushedContent::discard);
  }
}
