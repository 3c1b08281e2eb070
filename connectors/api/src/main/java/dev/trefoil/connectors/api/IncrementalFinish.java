package dev.trefoil.connectors.api;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * Does the work of a sink's {@link FinishTask}s receipt by receipt, so that little is left at the
 * end. It is used only where nothing is retried, so it may consume what the receipts stand for.
 */
public interface IncrementalFinish<R extends Serializable> extends Closeable {
  /** Takes the next receipt, in the order of the records, on one thread at a time. */
  void add(R receipt) throws IOException;

  /** As {@link FinishTask#run}, after the last receipt. */
  List<CommitAction> finish() throws IOException;
}
