package dev.trefoil.pipeline.graph;

import org.jspecify.annotations.Nullable;

/**
 * Where the record that is passing through a stage came from, and its place in time. There is one
 * for each unit of work, so that no record needs a wrapper.
 */
public final class RecordPosition {
  /** The location up to its number, such as {@code orders.csv:}; empty for a record without one. */
  public String file = "";

  public long line;
  public long time;
  public long windowStart;
  public long windowEnd;

  public @Nullable String location() {
    return file.isEmpty() ? null : file + line;
  }

  public void set(RecordPosition other) {
    file = other.file;
    line = other.line;
    time = other.time;
    windowStart = other.windowStart;
    windowEnd = other.windowEnd;
  }
}
