package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.IOException;
import java.util.Arrays;

/** Groups with their accumulators. They are numbered in the order in which they came. */
final class GroupTable {
  /** Offsets are {@code int}s, and arrays must be able to grow. */
  static final long MAX_FOOTPRINT = 1 << 29;

  /** Keys may come round in a cycle, so only this many new ones show that they hardly repeat. */
  static final int GROUPS_ON_TRIAL = 1 << 22;

  /** What is prefetched for this many keys stays in the first-level cache. */
  private static final int PREFETCHED = 128;

  private static final int FIRST_CAPACITY = 64;
  private static final int APPENDED_BYTES = 1 << 18;
  private static final int USUAL_KEY_BYTES = 16;

  private final RecordOrigin origin;
  private final KeyTable keys = new KeyTable();
  private final Accumulator[] accumulators;
  private final int bytesPerGroup;
  private final int mostAppended;
  private boolean appended;
  private int size;
  private int capacity;

  /** How many records, or groups of other tables, it has taken. */
  private long taken;

  GroupTable(Aggregation aggregation, RecordOrigin origin) {
    this.origin = origin;
    this.accumulators = aggregation.accumulators().apply(origin).toArray(Accumulator[]::new);
    this.bytesPerGroup = Arrays.stream(accumulators).mapToInt(Accumulator::bytesPerGroup).sum();
    this.mostAppended =
        Math.max(FIRST_CAPACITY, APPENDED_BYTES / (bytesPerGroup + USUAL_KEY_BYTES));
  }

  void add(ByteSink key, CtlRecord record) {
    accumulate(keys.putIfAbsent(key, size), record);
  }

  /** Adds a record as a group of its own, for a table that will only be merged or written. */
  void append(ByteSink key, CtlRecord record) {
    appended = true;
    keys.append(key, size);
    accumulate(size, record);
  }

  private void accumulate(int group, CtlRecord record) {
    taken++;
    if (group == size && ++size > capacity) {
      grow();
    }
    for (Accumulator accumulator : accumulators) {
      accumulator.add(group, record);
    }
  }

  /** An appended table shows by its first records how much room the rest will take. */
  private void grow() {
    int wanted = Math.max(FIRST_CAPACITY, size + size / 2);
    capacity = appended && capacity > 0 ? Math.max(size, mostAppended) : wanted;
    keys.reserveInProportion(size, capacity - size);
    for (Accumulator accumulator : accumulators) {
      accumulator.grow(capacity);
    }
  }

  /** Whether it has had so many records appended that more might not stay in the cache. */
  boolean isFull() {
    return size >= mostAppended;
  }

  /** Prepares its groups to be merged into other tables. */
  void arrangeIn(GroupBatch batch) {
    batch.arrange(keys, size);
  }

  /**
   * Merges one shard of a table that is arranged in the batch: first all its keys, and then one
   * accumulator after another.
   */
  void merge(GroupTable source, GroupBatch batch, int shard) {
    int from = batch.start(shard);
    int to = batch.end(shard);
    for (int first = from; first < to; first += PREFETCHED) {
      findGroups(source, batch, first, Math.min(to, first + PREFETCHED));
    }
    if (size > capacity) {
      grow();
    }
    for (int i = 0; i < accumulators.length; i++) {
      accumulators[i].merge(source.accumulators[i], batch.rows, batch.targets, from, to);
    }
    taken += to - from;
  }

  private void findGroups(GroupTable source, GroupBatch batch, int from, int to) {
    keys.prefetch(batch.hashes, from, to);
    for (int i = from; i < to; i++) {
      int group = keys.putIfAbsent(batch.hashes[i], source.keys, batch.keys[i], size);
      size = Math.max(size, group + 1);
      batch.targets[i] = group;
    }
  }

  /** Writes each group's partial result. The writer must have the origin's position. */
  void writeTo(EntryWriter entries) throws IOException {
    CtlRecord partial = Aggregation.partialFor(accumulators);
    int[] offsets = Aggregation.offsetsOf(accumulators);
    RecordPosition current = new RecordPosition();
    current.set(origin.position);
    origin.position.set(new RecordPosition());
    keys.forEach(
        (key, group) -> {
          for (int i = 0; i < accumulators.length; i++) {
            accumulators[i].writePartial(group, partial, offsets[i]);
          }
          entries.add(key, partial);
        });
    origin.position.set(current);
  }

  int size() {
    return size;
  }

  boolean reduces() {
    return reduces(taken, size);
  }

  /** Whether making so many groups of so many records saves more than it costs. */
  static boolean reduces(long records, long groups) {
    return 4 * groups <= 3 * records;
  }

  long footprint() {
    long bytes = keys.footprint() + (long) bytesPerGroup * capacity;
    for (Accumulator accumulator : accumulators) {
      bytes += accumulator.otherBytes;
    }
    return bytes;
  }
}
