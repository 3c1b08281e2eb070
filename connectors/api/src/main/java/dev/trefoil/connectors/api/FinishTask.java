package dev.trefoil.connectors.api;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** Work between the last record and the commit, such as joining a file's parts, on any worker. */
public interface FinishTask extends Serializable {
  /**
   * Makes the staged records durable and ready, and nothing visible. It may be run again, and the
   * actions of only one attempt are committed.
   */
  List<CommitAction> run() throws IOException;

  /** A target that several writers may fill together, such as a zip file or a workbook. */
  default Optional<String> sharedTarget() {
    return Optional.empty();
  }

  /** One task for both, given a later one with the same {@link #sharedTarget}. */
  default FinishTask merge(FinishTask later) {
    throw new UnsupportedOperationException("this task shares no target");
  }
}
