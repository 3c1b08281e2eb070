package dev.trefoil.pipeline.shuffle;

import java.util.Arrays;

/** Goes through a table's groups a few thousand at a time, each time arranged by their hashes. */
final class GroupBatch {
  /** So few stay in the cache while each shard picks out its own. */
  private static final int MAX_SIZE = 1 << 13;

  final GroupTable source;

  /** For each of its groups: the number in the source, the key's offset there, and its hash. */
  final int[] rows;

  final int[] keys;
  final int[] hashes;

  /** Room for the number that each has in the table that it is merged into. */
  final int[] targets;

  private final int shardBits;
  private final int[] shardEnds;
  private final int[] hashesInOrder;
  private int nextRow;
  private int nextKey = KeyTable.first();

  /** The first {@code shardBits} of a hash are its shard. Within one, groups keep their order. */
  GroupBatch(GroupTable source, int shardBits) {
    this.source = source;
    this.shardBits = shardBits;
    this.shardEnds = new int[1 << shardBits];
    this.rows = new int[Math.min(MAX_SIZE, source.size())];
    this.keys = new int[rows.length];
    this.hashes = new int[rows.length];
    this.targets = new int[rows.length];
    this.hashesInOrder = new int[rows.length];
  }

  boolean next() {
    int count = Math.min(rows.length, source.size() - nextRow);
    countShards(count);
    KeyTable table = source.keys();
    for (int i = 0; i < count; i++, nextKey = table.after(nextKey)) {
      int at = shardEnds[shardOf(hashesInOrder[i])]++;
      rows[at] = nextRow++;
      keys[at] = nextKey;
      hashes[at] = hashesInOrder[i];
    }
    return count > 0;
  }

  /** Leaves each shard's end at its start. */
  private void countShards(int count) {
    Arrays.fill(shardEnds, 0);
    KeyTable table = source.keys();
    for (int i = 0, key = nextKey; i < count; i++, key = table.after(key)) {
      hashesInOrder[i] = table.hashAt(key);
      shardEnds[shardOf(hashesInOrder[i])]++;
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
