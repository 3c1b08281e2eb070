package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FinishTask;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * A finish task.
 *
 * @param writer the id of its first writer, by which the commit keeps the pipeline's order
 * @param output what messages call the output
 */
public record OutputTask(int writer, String output, FinishTask task) implements Serializable {
  public List<CommitAction> run() throws IOException {
    try {
      return task.run();
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(output, e);
    }
  }
}
