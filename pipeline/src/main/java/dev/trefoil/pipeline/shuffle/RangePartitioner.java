package dev.trefoil.pipeline.shuffle;

import dev.trefoil.pipeline.shuffle.KeySample.SampledKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Divides a shuffle into partitions: ranges of keys of about equal size. The same samples, in any
 * order, give the same partitions.
 *
 * <p>No run is split into more than {@code fanOut} pieces, so there are two levels where there are
 * to be more partitions than that. The first splits each run into coarse ranges. One task merges
 * the pieces that a batch of consecutive units has in a range, and splits the result into the
 * range's partitions. Since batches are consecutive, equal keys keep their order.
 */
public final class RangePartitioner {
  /** The least key of each partition but the first. */
  private final List<IndexedKey> bounds;

  /** The least key of each range of the first level but the first. */
  private final List<IndexedKey> rangeBounds;

  /** The first unit of each batch but the first. */
  private final List<RunOrigin> batchBounds;

  private final int partitionsPerRange;
  private final int levels;

  /** Takes a piece, and the key of the task that is to get it. */
  public interface PieceReceiver {
    void accept(long task, SortedRun piece);
  }

  /**
   * Partitions have {@code partitionSize} bytes, or more where the levels allow too few of them.
   *
   * @param levels one or two
   */
  public RangePartitioner(Iterable<KeySample> samples, long partitionSize, int fanOut, int levels) {
    List<SampledKey> keys = new ArrayList<>();
    samples.forEach(sample -> keys.addAll(sample.keys));
    this.levels = levels;
    bounds =
        quantiles(keys, SampledKey::key, partitionSize, levels == 1 ? fanOut : fanOut * fanOut);
    partitionsPerRange = levels == 1 ? 1 : (int) Math.ceil(Math.sqrt(partitions()));
    rangeBounds =
        IntStream.iterate(
                partitionsPerRange, at -> at < partitions(), at -> at + partitionsPerRange)
            .mapToObj(first -> bounds.get(first - 1))
            .toList();
    batchBounds = quantiles(keys, key -> key.origin().firstOfUnit(), 1, partitionsPerRange);
  }

  /** The values at which one share of the weight ends and the next starts. */
  private static <T extends Comparable<T>> List<T> quantiles(
      List<SampledKey> keys, Function<SampledKey, T> value, long leastShare, int mostShares) {
    Map<T, Long> weights = new TreeMap<>();
    keys.forEach(key -> weights.merge(value.apply(key), key.weight(), Long::sum));
    long total = keys.stream().mapToLong(SampledKey::weight).sum();
    long share = Math.max(leastShare, total / mostShares + 1);
    List<T> quantiles = new ArrayList<>();
    long filled = 0;
    for (Map.Entry<T, Long> entry : weights.entrySet()) {
      if (filled >= share) {
        quantiles.add(entry.getKey());
        filled = 0;
      }
      filled += entry.getValue();
    }
    return quantiles;
  }

  int partitions() {
    return bounds.size() + 1;
  }

  /** The first level. If it is the only one, a task's key is the number of its partition. */
  public void split(SortedRun run, PieceReceiver receiver) throws IOException {
    int found = Collections.binarySearch(batchBounds, run.origin.firstOfUnit());
    int batch = found >= 0 ? found + 1 : -found - 1;
    run.split(rangeBounds)
        .forEach(
            (range, piece) ->
                receiver.accept(
                    levels == 1 ? range : (range.longValue() << Integer.SIZE) | batch, piece));
  }

  /** The second level, for all the pieces that the first has given to one task. */
  public void mergeAndSplit(
      long task, List<SortedRun> pieces, RunMerger merger, PieceReceiver receiver)
      throws IOException {
    int first = (int) (task >>> Integer.SIZE) * partitionsPerRange;
    int batch = (int) task;
    List<IndexedKey> within =
        bounds.subList(first, Math.min(bounds.size(), first + partitionsPerRange - 1));
    merger.merge(
        pieces,
        batch,
        run ->
            run.split(within)
                .forEach((partition, piece) -> receiver.accept((long) first + partition, piece)));
  }
}
