package dev.trefoil.beam.shuffle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The keys at which one partition ends and the next starts. The same samples, in any order, give
 * the same ones.
 */
public final class RangePartitioner {

  final List<IndexedKey> keys = new ArrayList<>();

  public RangePartitioner(Iterable<KeySample> samples, long partitionSize, int maxPartitions) {
    Map<IndexedKey, Long> weights = new TreeMap<>();
    long total = 0;
    for (KeySample sample : samples) {
      total += sample.bytes;
      sample.keys.forEach(key -> weights.merge(key, sample.bytes / sample.keys.size(), Long::sum));
    }
    long share = Math.max(partitionSize, total / maxPartitions);
    long filled = 0;
    for (Map.Entry<IndexedKey, Long> entry : weights.entrySet()) {
      if (filled >= share) {
        keys.add(entry.getKey());
        filled = 0;
      }
      filled += entry.getValue();
    }
  }
}
