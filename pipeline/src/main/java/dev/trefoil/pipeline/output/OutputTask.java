package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FinishTask;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** A finish task, with the name of its output for messages. */
public record OutputTask(String output, FinishTask task) implements Serializable {
  public List<CommitAction> run() throws IOException {
    try {
      return task.run();
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(output, e);
    }
  }
}
