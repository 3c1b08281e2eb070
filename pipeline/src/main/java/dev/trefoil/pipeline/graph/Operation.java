package dev.trefoil.pipeline.graph;

import static java.util.Optional.empty;

import dev.trefoil.connectors.api.Committer;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.compile.Executable;
import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * What a vertex does. Operations travel to the workers, where they are opened for each unit of
 * work.
 */
public sealed interface Operation extends Serializable {
  /** Why all its records must pass through one instance, in order, if they must. */
  default Optional<Reason> ordered() {
    return empty();
  }

  /** Whether it gives about one record for each that it takes, or fewer. */
  default boolean keepsSize() {
    return true;
  }

  /**
   * The fields of its only input that it needs, given those of its first output that are wanted.
   * Empty stands for all.
   */
  default Optional<BitSet> fieldsRead(BitSet wanted) {
    return empty();
  }

  /** The compiled CTL that it runs. */
  default Optional<Executable> code() {
    return empty();
  }

  /** Makes records from nothing in the pipeline. */
  non-sealed interface Read extends Operation {
    /** Finds its input, before the run. A mistake in the pipeline goes to the diagnostics. */
    List<Split> discover(PlanningContext planning);

    /** As {@link #discover}, for a run that wants only the first records, and must consume none. */
    default List<Split> sample(PlanningContext planning, long records) {
      return discover(planning);
    }

    /** Counts each record of one of its splits in, and emits or rejects it. */
    default void read(Split split, StepRun run) throws IOException {
      ((SelfReadingSplit) split).read(run);
    }

    /** What it reads that only the launcher's machine has, if it is no file. */
    default Optional<String> localInput() {
      return Optional.empty();
    }

    /** What finishes a dead run's acknowledgements, if that takes its settings. */
    default Optional<Committer> committer() {
      return empty();
    }

    /** Whether the pipeline asks it to wait for further input until the run is stopped. */
    default boolean isEndless() {
      return false;
    }
  }

  /** Handles each record as it comes, so that it can be fused with its neighbours. */
  non-sealed interface PerRecord extends Operation {
    /** All inputs feed the one sink. */
    RecordSink open(StepRun run) throws IOException;
  }

  /** Needs records brought together by a key, or sorted by it. */
  non-sealed interface Shuffled extends Operation {
    /** The half before the shuffle, for one input: it turns records into keyed entries. */
    RecordSink scatter(int input, StepRun run, EntryWriter entries);

    /**
     * The half after it, for a range of keys. Equal keys come input by input, each in its order.
     */
    void gather(Groups groups, StepRun run) throws IOException;

    /** Whether it needs the records of all windows together. */
    default boolean spansWindows() {
      return false;
    }

    /** Whether all its entries have one key, so that there is nothing to partition. */
    default boolean hasOneGroup() {
      return false;
    }

    /**
     * The same work with one of two inputs held in memory as a side input, where that is possible.
     */
    default Optional<PerRecord> holding(int input) {
      return empty();
    }
  }

  /** Stages its records in a sink, which commits them when the run has succeeded. */
  record Write(Sink<?> sink) implements Operation {}
}
