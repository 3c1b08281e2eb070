package dev.trefoil.connectors.resources;

import java.io.IOException;
import java.nio.file.Path;

/** The pushes to a file. */
record PendingFile(Path path, PushedContent content) implements PendingWrite {
  @Override
  public boolean isChanged() {
    return content.isChanged();
  }

  @Override
  public void publish() throws IOException {
    content.snapshot(path).place(null);
    content.markPlaced();
  }

  @Override
  public StagedFile finish() throws IOException {
    return content.finish(path);
  }

  @Override
  public void discard() {
    content.discard();
  }
}
