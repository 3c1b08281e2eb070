package dev.trefoil.connectors.kafka;

import java.util.Map;
import java.util.TreeMap;

/** The offsets of one partition that are held, as ranges, so that a long run takes no room. */
final class HeldOffsets {
  /** From the first offset of each range to the one after its last. */
  private final TreeMap<Long, Long> ranges = new TreeMap<>();

  /** Holds an offset that is above all the earlier ones. */
  void add(long offset) {
    Map.Entry<Long, Long> last = ranges.lastEntry();
    ranges.put(last != null && last.getValue() == offset ? last.getKey() : offset, offset + 1);
  }

  void remove(long offset) {
    Map.Entry<Long, Long> range = ranges.floorEntry(offset);
    if (range == null || offset >= range.getValue()) {
      return;
    }
    ranges.remove(range.getKey());
    if (range.getKey() < offset) {
      ranges.put(range.getKey(), offset);
    }
    if (offset + 1 < range.getValue()) {
      ranges.put(offset + 1, range.getValue());
    }
  }

  /** The lowest offset that is held, or else the given one. */
  long firstOr(long next) {
    return ranges.isEmpty() ? next : ranges.firstKey();
  }
}
