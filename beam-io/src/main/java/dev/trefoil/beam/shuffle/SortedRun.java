package dev.trefoil.beam.shuffle;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Entries in the order of their keys, from one unit of work. */
public final class SortedRun implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int SAMPLES = 32;

  final RunOrigin origin;
  final EntryBlock block;
  final PayloadDictionary names;
  private final List<IndexedKey> marks;

  private final int largest;

  SortedRun(
      RunOrigin origin,
      EntryBlock block,
      PayloadDictionary names,
      List<IndexedKey> marks,
      int largest) {
    this.largest = Math.min(largest, block.length());
    this.origin = origin;
    this.block = block;
    this.names = names;
    this.marks = marks;
  }

  /** No entry has more bytes than this. */
  public int largestEntry() {
    return largest;
  }

  public SortedRun keptIn(SpillStore spill) throws IOException {
    return new SortedRun(origin, spill.keep(block), names, marks, largest);
  }

  /**
   * Evenly spaced keys, from a start that differs from run to run but not from attempt to attempt.
   */
  public KeySample sample() {
    int stride = 1 + marks.size() / SAMPLES;
    List<IndexedKey> picked = new ArrayList<>();
    for (int i = new SplittableRandom(origin.unit() + origin.run()).nextInt(stride);
        i < marks.size();
        i += stride) {
      picked.add(marks.get(i));
    }
    return new KeySample(picked, block.length());
  }

  /**
   * The entries of each partition that has any. An empty run goes to the first, so that one exists.
   */
  public Map<Integer, SortedRun> cut(RangePartitioner splitters) throws IOException {
    Map<Integer, SortedRun> pieces = new TreeMap<>();
    int from = 0;
    int mark = 0;
    for (int partition = 0;
        partition <= splitters.keys.size() && from < block.length();
        partition++) {
      int to = block.length();
      if (partition < splitters.keys.size()) {
        IndexedKey bound = splitters.keys.get(partition);
        while (mark + 1 < marks.size() && marks.get(mark + 1).compareTo(bound) < 0) {
          mark++;
        }
        to = firstFrom(bound.key, Math.max(from, marks.get(mark).offset));
      }
      if (to > from) {
        pieces.put(
            partition, new SortedRun(origin, block.slice(from, to), names, List.of(), largest));
      }
      from = to;
    }
    return pieces.isEmpty() ? Map.of(0, this) : pieces;
  }

  /** The offset of the first entry whose key is not below the bound. */
  private int firstFrom(byte[] bound, int start) throws IOException {
    EntryCursor cursor = new EntryCursor(block.slice(start, block.length()));
    while (cursor.next()) {
      if (cursor.compareKey(bound, 0, bound.length) >= 0) {
        return start + cursor.offset();
      }
    }
    return block.length();
  }
}
