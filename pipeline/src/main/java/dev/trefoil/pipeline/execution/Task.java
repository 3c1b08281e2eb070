package dev.trefoil.pipeline.execution;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** The work of one ParDo, on a key with its values. Several threads may run one task at once. */
public interface Task extends Serializable {
  void run(long key, Iterable<Serializable> values, Channels channels) throws IOException;

  /** Comes when the engine is done with this copy of the task. */
  default void teardown() throws IOException {}

  /** The outputs and side inputs of the ParDo, by position. */
  interface Channels {
    void emit(int output, long key, Serializable value);

    List<Serializable> side(int index);

    /** Adds to a metric of the job, which the engine shows while it runs. */
    default void count(String metric, long amount) {}
  }
}
