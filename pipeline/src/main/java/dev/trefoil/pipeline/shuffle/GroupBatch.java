package dev.trefoil.pipeline.shuffle;

import java.util.Arrays;

/** The groups of a small table, arranged by their hashes to be merged into other tables. */
final class GroupBatch {
  /** For each group: its number in the source, its key's offset there, and its hash. */
  int[] rows = {};

  int[] keys = {};
  int[] hashes = {};

  /** Room for the number that each has in the table that it is merged into. */
  int[] targets = {};

  private final int shardBits;
  private final int[] shardEnds;

  /** The first {@code shardBits} of a hash are its shard. Within one, groups keep their order. */
  GroupBatch(int shardBits) {
    this.shardBits = shardBits;
    this.shardEnds = new int[1 << shardBits];
  }

  /** Takes the groups of a table, which has so many keys. */
  void arrange(KeyTable source, int count) {
    if (rows.length < count) {
      rows = new int[count];
      keys = new int[count];
      hashes = new int[count];
      targets = new int[count];
    }
    int[] hashesByRow = targets;
    countShards(source, count, hashesByRow);
    for (int row = 0, key = KeyTable.first(); row < count; row++, key = source.after(key)) {
      int at = shardEnds[shardOf(hashesByRow[row])]++;
      rows[at] = row;
      keys[at] = key;
      hashes[at] = hashesByRow[row];
    }
  }

  /** Leaves each shard's end at its start. */
  private void countShards(KeyTable source, int count, int[] hashesByRow) {
    Arrays.fill(shardEnds, 0);
    for (int row = 0, key = KeyTable.first(); row < count; row++, key = source.after(key)) {
      hashesByRow[row] = source.hashAt(key);
      shardEnds[shardOf(hashesByRow[row])]++;
    }
    for (int shard = 0, start = 0; shard < shardEnds.length; shard++) {
      int size = shardEnds[shard];
      shardEnds[shard] = start;
      start += size;
    }
  }

  private int shardOf(int hash) {
    return (int) (Integer.toUnsignedLong(hash) >>> (Integer.SIZE - shardBits));
  }

  int start(int shard) {
    return shard == 0 ? 0 : shardEnds[shard - 1];
  }

  int end(int shard) {
    return shardEnds[shard];
  }
}
