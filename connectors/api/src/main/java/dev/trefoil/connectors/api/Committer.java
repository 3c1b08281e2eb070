package dev.trefoil.connectors.api;

import java.io.IOException;

/**
 * Does {@link CommitAction}s. The run first asks the sinks of its pipeline, and the sources that
 * implement this, which know their secrets, and then the classes that jars name in {@code
 * META-INF/services/dev.trefoil.connectors.api.Committer}.
 */
public interface Committer {
  /** Whether it can do the action, which may come from a run with other parameters. */
  boolean handles(CommitAction action);

  /**
   * Makes the action take effect exactly once, however often it is asked, by whichever process, and
   * wherever an earlier attempt was cut short. A database, say, notes the run's id in the
   * transaction that moves the rows.
   *
   * @throws CommitRefusedException if it has changed nothing, and asking again would not help
   */
  void commit(CommitAction action) throws IOException;

  /** Comes once the action will never be asked for again, to drop what guarded against that. */
  default void cleanUp(CommitAction action) throws IOException {}
}
