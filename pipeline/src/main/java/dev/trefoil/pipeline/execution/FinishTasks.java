package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.pipeline.output.OutputTask;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps between the units and the commit, in which workers finish shards side by side. */
public final class FinishTasks {
  /** The output of {@link Planning} that passes the units' results on. */
  public static final int RESULTS = 0;

  /** The output of {@link Planning} that has the tasks, each under a key of its own. */
  public static final int TASKS = 1;

  private FinishTasks() {}

  /** Turns the accepted receipts into tasks, unless the run has failed. */
  public record Planning(CommitTask commit) implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) {
      RunResults results = new RunResults(commit, values);
      results.units().forEach(result -> channels.emit(RESULTS, 0, result));
      if (results.judge().failure().isEmpty()) {
        List<OutputTask> tasks = results.tasks();
        for (int i = 0; i < tasks.size(); i++) {
          channels.emit(TASKS, i, tasks.get(i));
        }
      }
    }
  }

  /** Runs one task. */
  public record Running(RunContext context) implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      OutputTask task = (OutputTask) values.iterator().next();
      Finished finished;
      try {
        finished = new Finished(key, task.writer(), task.run(), null);
      } catch (IOException e) {
        finished =
            new Finished(key, task.writer(), List.of(), CommitTask.lastingFailure(e, context));
      }
      channels.emit(0, 0, finished);
    }
  }

  record Finished(long index, int writer, List<CommitAction> actions, @Nullable String failure)
      implements Serializable {}
}
