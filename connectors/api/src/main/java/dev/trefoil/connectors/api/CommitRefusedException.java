package dev.trefoil.connectors.api;

import java.io.IOException;

/**
 * An action cannot be done and has changed nothing, as when a constraint is broken. If it is the
 * first of its commit, the run is aborted, and leaves nothing for the next to finish.
 */
public final class CommitRefusedException extends IOException {
  private static final long serialVersionUID = 1;

  public CommitRefusedException(String reason) {
    super(reason);
  }
}
