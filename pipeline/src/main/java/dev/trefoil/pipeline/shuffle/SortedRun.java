package dev.trefoil.pipeline.shuffle;

import dev.trefoil.pipeline.shuffle.KeySample.SampledKey;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Entries in the order of their keys: a run of one unit of work, or a piece of one. */
public final class SortedRun implements Serializable {
  /** The most keys in a run's sample. */
  static final int SAMPLE_SIZE = 32;

  /** A bound is at most one step of the index away. */
  private static final int SEARCH_BUFFER = 1 << 12;

  private static final long serialVersionUID = 1;

  final RunOrigin origin;
  final EntryBlock block;
  final PayloadDictionary dictionary;

  /** Evenly spaced keys, by which it is sampled and split. A piece has none. */
  final List<IndexedKey> index;

  private final int largestEntry;

  SortedRun(
      RunOrigin origin,
      EntryBlock block,
      PayloadDictionary dictionary,
      List<IndexedKey> index,
      int largestEntry) {
    this.origin = origin;
    this.block = block;
    this.dictionary = dictionary;
    this.index = index;
    this.largestEntry = Math.min(largestEntry, block.length());
  }

  public RunOrigin origin() {
    return origin;
  }

  /** The size of its entries. */
  public int bytes() {
    return block.length();
  }

  /** No entry has more bytes than this. */
  public int largestEntry() {
    return largestEntry;
  }

  /** The same run, with its entries in memory or on disk as the store decides. */
  public SortedRun keptIn(SpillStore spill) throws IOException {
    return new SortedRun(origin, spill.keep(block), dictionary, index, largestEntry);
  }

  /** A smaller form, for a run that will be neither sampled nor split. */
  public SortedRun withoutIndex() {
    return piece(0, bytes());
  }

  /** Evenly spaced keys, from a random start so that runs do not all pick the same quantiles. */
  public KeySample sample() {
    int stride = 1 + index.size() / SAMPLE_SIZE;
    List<IndexedKey> picked = new ArrayList<>();
    for (int i = new SplittableRandom(origin.seed()).nextInt(stride);
        i < index.size();
        i += stride) {
      picked.add(index.get(i));
    }
    return new KeySample(
        picked.stream().map(key -> new SampledKey(key, origin, bytes() / picked.size())).toList());
  }

  /**
   * The pieces between the bounds that have entries, by number. An empty run is piece 0, so that
   * the next stage runs even without records.
   */
  Map<Integer, SortedRun> split(List<IndexedKey> bounds) throws IOException {
    Map<Integer, SortedRun> pieces = new TreeMap<>();
    int from = 0;
    int below = 0;
    for (int number = 0; number <= bounds.size() && from < bytes(); number++) {
      int to = bytes();
      if (number < bounds.size()) {
        IndexedKey bound = bounds.get(number);
        while (below + 1 < index.size() && index.get(below + 1).compareTo(bound) < 0) {
          below++;
        }
        to = firstFrom(bound.key, Math.max(from, index.get(below).offset));
      }
      if (to > from) {
        pieces.put(number, piece(from, to));
      }
      from = to;
    }
    return pieces.isEmpty() ? Map.of(0, this) : pieces;
  }

  private SortedRun piece(int from, int to) {
    return new SortedRun(origin, block.slice(from, to), dictionary, List.of(), largestEntry);
  }

  /** The offset of the first entry whose key is not below the bound. */
  private int firstFrom(byte[] bound, int start) throws IOException {
    EntryCursor cursor = new EntryCursor(block.slice(start, bytes()), SEARCH_BUFFER);
    while (cursor.next()) {
      if (cursor.compareKey(bound, 0, bound.length) >= 0) {
        return start + cursor.offset();
      }
    }
    return bytes();
  }
}
