package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Split;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Some of a topic.
 *
 * @param commit the group's offsets after the whole topic; only the last part has them
 */
record OffsetRanges(List<Interval> ranges, Map<Integer, Long> commit) implements Split {
  /** A guess that turns a size in bytes into a number of messages. */
  private static final int MESSAGE_BYTES = 32;

  /** Each part connects to the broker anew. */
  private static final int MAX_PARTS = 1000;

  /** The offsets of a partition from a start up to, but not including, an end. */
  record Interval(int partition, long start, long end) implements Serializable {}

  @Override
  public long size() {
    return ranges.stream().mapToLong(range -> range.end() - range.start()).sum() * MESSAGE_BYTES;
  }

  @Override
  public List<Split> divide(long targetSize, List<Serializable> findings) {
    long length = Math.max(targetSize, size() / MAX_PARTS) / MESSAGE_BYTES + 1;
    List<Split> parts = new ArrayList<>();
    List<Interval> pieces = new ArrayList<>();
    long room = length;
    for (Interval range : ranges) {
      for (long start = range.start(); start < range.end(); ) {
        if (room == 0) {
          parts.add(new OffsetRanges(pieces, Map.of()));
          pieces = new ArrayList<>();
          room = length;
        }
        long end = Math.min(range.end(), start + room);
        pieces.add(new Interval(range.partition(), start, end));
        room -= end - start;
        start = end;
      }
    }
    parts.add(new OffsetRanges(pieces, commit));
    return parts;
  }
}
