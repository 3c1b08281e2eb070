package dev.trefoil.connectors.api;

import java.io.IOException;

/** The folders in which a run keeps unfinished files. */
public interface StagingArea {
  Workspace workspace();

  /** Makes one of the {@link Workspace}'s folders, which the run then holds, and gives it back. */
  String folder(String folder) throws IOException;
}
