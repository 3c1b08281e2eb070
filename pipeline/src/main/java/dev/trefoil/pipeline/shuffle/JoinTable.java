package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.SideRecords;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The build side of a hash join. Threads may share it. In memory or on disk, it gives the same
 * records in the same order, and closing it gives its memory and its file back.
 */
public sealed interface JoinTable extends Closeable permits InMemoryJoinTable, SpilledJoinTable {
  /**
   * Holds the records in memory if the budget allows it, and spills them if not. One whose key
   * holds a null is left out.
   */
  static JoinTable build(SideRecords side, KeyEncoder key, MemoryBudget memory, Path spillFolder)
      throws IOException {
    Optional<JoinTable> inMemory = InMemoryJoinTable.tryBuild(side, key, memory);
    return inMemory.isPresent()
        ? inMemory.get()
        : SpilledJoinTable.build(side, key, memory, spillFolder);
  }

  /** A cursor for one thread. It sets the position to that of each record that it finds. */
  MatchCursor cursor(RecordPosition position);

  /** Goes through the records of one key after another. */
  interface MatchCursor {
    void seek(ByteSink key);

    /** Lends the next record with the key, in input order, if there is one. */
    boolean next(CtlRecord into) throws IOException;
  }
}
