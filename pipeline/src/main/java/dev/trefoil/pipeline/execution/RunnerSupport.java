package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.pipeline.output.GrowingOutput;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.Stage;
import dev.trefoil.pipeline.shuffle.SharedGroups;
import dev.trefoil.pipeline.shuffle.SortedRun;
import dev.trefoil.pipeline.shuffle.SpillStore;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * All that differs from one Beam runner to another. The defaults suit an engine such as Flink or
 * Spark, which spills its shuffles and retries its tasks. The DirectRunner does neither, so its
 * implementation does that work in its place. No other code asks which runner it is on.
 */
public interface RunnerSupport extends Serializable {
  /** Whether tasks run in other processes than the one that launched the job. */
  boolean hasRemoteWorkers();

  /** Whether the process that launched the job waits for its report. */
  boolean launcherWaits();

  /** Whether the engine runs a failed task again, and shows users how the job has ended. */
  default boolean supervisesTasks() {
    return true;
  }

  /** Whether a bounded job has a watermark, by which a stage's records could come too late. */
  default boolean hasBatchWatermark() {
    return false;
  }

  /** Numbers objects, so that the runner can pass the numbers in their place. */
  interface References extends Serializable {
    int numberOf(Serializable object);

    Serializable get(int number);
  }

  /** Present if what tasks send each other is passed by reference, and so need not be encoded. */
  default Optional<References> references() {
    return Optional.empty();
  }

  /** What the runner is to serialize for a task. */
  default Task deployable(Task task) {
    return task;
  }

  /** Decides in which order the units of one stage run. */
  interface Scheduler {
    /** Wraps a task that emits the stage's units. */
    default Task listing(Task task) {
      return task;
    }

    /** Wraps the task that runs them. */
    default Task running(StageTask task) {
      return task;
    }
  }

  /** The scheduler of a stage that reads a source, or follows the {@link #singlePartitionTask}. */
  default Scheduler schedulerOf(Stage stage, Plan plan) {
    return new Scheduler() {};
  }

  /** A writer's output, if the scheduler has filled it during the run. */
  default Optional<GrowingOutput<?>> growingOutput(int writer) {
    return Optional.empty();
  }

  /** Present if one task partitions a whole shuffle, which then needs no samples sent ahead. */
  default Optional<Task> singlePartitionTask() {
    return Optional.empty();
  }

  /** Present if a task must free a vertex's side inputs, since the runner would keep them. */
  default Optional<Task> sideReleaseTask(int vertex) {
    return Optional.empty();
  }

  /** Waits until a unit with this input may run. Closing the result says that it has ended. */
  default Closeable admit(Iterable<Serializable> input) {
    return () -> {};
  }

  /**
   * Names the sorted runs that wait for a vertex.
   *
   * @param merged whether its stage merges them; if not, they are its side inputs or the inputs of
   *     a Beam transform
   */
  record Recipient(int vertex, boolean merged) {}

  /** The run, as it is handed to the runner. */
  default SortedRun send(SortedRun run, Recipient recipient) throws IOException {
    return run;
  }

  /**
   * The groups that all the units that feed a vertex add to, made on first use. Only a runner can
   * have them that passes {@link #references}, and never runs a task again that has ended.
   */
  default Optional<SharedGroups> sharedGroups(int vertex, Supplier<SharedGroups> make) {
    return Optional.empty();
  }

  /** A piece that the runner has delivered, as it is kept until all have come. */
  default SortedRun receive(SortedRun piece, SpillStore spill) throws IOException {
    return piece.withoutIndex().keptIn(spill);
  }

  /** Hears that a unit has succeeded, which merged this many of the bytes sent to a vertex. */
  default void consumed(int vertex, long bytes) throws IOException {}

  /** A local folder for what does not fit in memory. */
  default Path spillFolder() {
    return Workspace.systemTemp();
  }
}
