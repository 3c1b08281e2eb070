package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FinishTask;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.Workspace;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A sink with the receipts of the accepted attempts, in the order of their records. */
public record StagedOutput<R extends Serializable>(Sink<R> sink, List<R> receipts)
    implements Serializable {
  public static <R extends Serializable> StagedOutput<R> of(
      Sink<R> sink, List<Serializable> receipts) {
    return new StagedOutput<>(sink, receipts.stream().map(sink.receiptType()::cast).toList());
  }

  /**
   * The work that is left for outputs, which go by their writers' ids, with one task for each
   * target that they share.
   */
  public static List<OutputTask> tasks(Map<Integer, StagedOutput<?>> outputs, Workspace workspace) {
    List<OutputTask> tasks = new ArrayList<>();
    Map<String, Integer> shared = new HashMap<>();
    for (Map.Entry<Integer, StagedOutput<?>> writer : new TreeMap<>(outputs).entrySet()) {
      StagedOutput<?> output = writer.getValue();
      for (FinishTask task : output.finish(workspace)) {
        int index =
            task.sharedTarget()
                .map(target -> shared.computeIfAbsent(target, key -> tasks.size()))
                .orElse(tasks.size());
        if (index == tasks.size()) {
          tasks.add(new OutputTask(writer.getKey(), output.sink.toString(), task));
        } else {
          OutputTask earlier = tasks.get(index);
          tasks.set(
              index,
              new OutputTask(earlier.writer(), earlier.output(), earlier.task().merge(task)));
        }
      }
    }
    return tasks;
  }

  private List<FinishTask> finish(Workspace workspace) {
    return sink.finish(receipts, workspace);
  }

  /** See {@link Sink#send}. */
  public void send() throws IOException {
    try {
      sink.send(receipts);
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(sink, e);
    }
  }

  /** Finishes and commits it here and now, with no note, for a caller that has its own. */
  public void commitAlone(Workspace workspace) throws IOException {
    List<CommitAction> actions = new ArrayList<>();
    for (OutputTask task : tasks(Map.of(0, this), workspace)) {
      actions.addAll(task.run());
    }
    send();
    Committers committers = new Committers(List.of(sink));
    for (CommitAction action : actions) {
      committers.commit(action);
      committers.cleanUp(action);
    }
  }
}
