package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.Committer;
import dev.trefoil.connectors.support.Staging;
import java.io.IOException;
import java.nio.file.Path;

/** Puts in place what the scripts of a dead run had pushed. */
public final class PushedFileCommitter implements Committer {
  static final String REPLACE = "pushed-file";
  static final String MERGE = "pushed-entries";

  @Override
  public boolean handles(CommitAction action) {
    return action.kind().equals(REPLACE) || action.kind().equals(MERGE);
  }

  @Override
  public void commit(CommitAction action) throws IOException {
    for (String file : action.files()) {
      new StagedFile(file, action.target(), action.kind().equals(MERGE), false).put(null);
    }
  }

  @Override
  public void cleanUp(CommitAction action) {
    action.files().forEach(file -> Staging.discard(Path.of(file)));
  }
}
