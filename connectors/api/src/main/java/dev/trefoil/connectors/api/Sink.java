package dev.trefoil.connectors.api;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.source.Span;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * Where a writer's records go. A run uses a sink in this order:
 *
 * <ol>
 *   <li>{@link #check}, once, before any record is read.
 *   <li>{@link #open}, on any worker, for each attempt at a unit of work. The writer stages its
 *       records where no reader sees them, and gives a receipt.
 *   <li>{@link #finish}, with the receipts of the attempts that the engine has accepted. Its tasks
 *       run in parallel, and give the {@link CommitAction}s that will make the records visible.
 *   <li>{@link #commit}, for each action, after the run has written them all to its commit note.
 *   <li>{@link #abort} instead, if the run fails before that note is written.
 * </ol>
 *
 * <p>A sink is copied to the workers, so it is an immutable value that holds no connection. Its
 * {@code toString} names it for users, and shows no secret. Messages of its exceptions give only
 * the reason, since the run adds that name. A {@link SystemFailure} may be retried.
 *
 * @param <R> a receipt: a few bytes that say where one attempt has staged its records
 */
public interface Sink<R extends Serializable> extends Committer, Serializable {
  Class<R> receiptType();

  /** Where the pipeline names it, for messages. */
  Span span();

  /**
   * Fails if it cannot be written, and clears what dead runs have staged. Their unfinished commits
   * have been finished by now.
   */
  void check(StagingArea staging) throws IOException;

  /** A writer for one attempt. What it stages must never mix with another attempt's records. */
  SinkWriter<R> open(Workspace workspace) throws IOException;

  /**
   * The work that is left before the commit, such as joining the parts of each shard. It only plans
   * that work, and may be asked again.
   *
   * @param receipts in the order of the records; whatever other attempts have staged must not count
   */
  List<FinishTask> finish(List<R> receipts, Workspace workspace);

  /**
   * For a place that cannot take the same records twice without showing them twice, such as a pipe:
   * sends them, after all finish tasks have succeeded and before anything is committed.
   */
  default void send(List<R> receipts) throws IOException {}

  /** Removes what the run has staged outside its staging folders, which are removed for it. */
  default void abort(Workspace workspace) throws IOException {}

  /** A sink whose actions are all {@link CommitAction#publish} need not commit any itself. */
  @Override
  default boolean handles(CommitAction action) {
    return false;
  }

  @Override
  default void commit(CommitAction action) throws IOException {
    throw new IllegalArgumentException(this + " cannot commit " + action.kind());
  }

  /** For tests and previews: refuses the records that a writer would, and stages nothing. */
  default RecordEncoder dryRunEncoder() {
    return new RecordEncoder() {
      @Override
      public void write(CtlRecord record) {}

      @Override
      public void flush() {}
    };
  }

  /** The folder for its staged files. The run makes it, and removes it at its end. */
  default String stagingFolder(Workspace workspace) {
    return workspace.scratch();
  }

  /** Whether {@link #finish} may give several tasks, which are then worth a step of their own. */
  default boolean finishesInParallel() {
    return false;
  }

  /** A way to finish while the run goes on, which a run in one process may use. */
  default Optional<IncrementalFinish<R>> finishIncrementally(Workspace workspace) {
    return Optional.empty();
  }

  /** Whether it is standard output, a pipe or a device. */
  default boolean isStream() {
    return false;
  }

  /** Whether only the launcher's machine has it, so that a cluster cannot write to it. */
  default boolean isLocal() {
    return isStream();
  }

  /** Everything that it replaces, each in the spelling of {@link CommitAction#target}. */
  default List<String> targets() {
    return List.of();
  }

  /** What both sinks would replace, so that one would undo the other's work, as users spell it. */
  default Optional<String> overlap(Sink<?> other) {
    return targets().stream().filter(other.targets()::contains).findFirst();
  }

  /**
   * The sink for one window of a run that never ends, with the tag in its name. It is empty where
   * all windows go to the same place, as with a queue. It has the same staging folder.
   */
  default Optional<Sink<R>> tagged(String tag) {
    return Optional.empty();
  }

  /** Whether all its {@link #targets} are there already. */
  default boolean exists() throws IOException {
    return false;
  }
}
