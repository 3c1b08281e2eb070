package dev.trefoil.connectors.api;

import dev.trefoil.lang.runtime.Settlement;

/**
 * A settlement that goes into the commit note, so that the next run finishes it after a kill. Any
 * other is lost with its process. Its {@link #commit} may be repeated, and keeps what it has staged
 * if it fails.
 */
public interface NotedSettlement extends Settlement {
  /** What makes a {@link Committer} do the same as {@link #commit}. */
  CommitAction action();
}
