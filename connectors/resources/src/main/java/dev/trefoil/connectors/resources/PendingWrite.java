package dev.trefoil.connectors.resources;

import java.io.IOException;

/** What has been pushed to one path and not closed. */
sealed interface PendingWrite permits PendingFile, PendingArchive {
  /** Whether it has more than the file at the path. */
  boolean isChanged();

  /** Puts what there is in place, and stays open. */
  void publish() throws IOException;

  /** Stages what there is. If that succeeds, nothing is left to discard. */
  StagedFile finish() throws IOException;

  void discard();
}
