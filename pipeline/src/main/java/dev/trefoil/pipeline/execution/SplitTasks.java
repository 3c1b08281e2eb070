package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.Split;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The tasks that turn a source's splits into units of about one size. Small splits are batched, and
 * large ones are probed in parallel and then divided. A unit's key is the number of its batch,
 * above that of its part.
 */
public final class SplitTasks {
  /** The output of {@link ListUnits} and {@link DivideSplits} that holds units. */
  public static final int UNITS = 0;

  /** An input that would make more units than about this many gets larger ones instead. */
  static final int MAX_UNITS = 1 << 14;

  /** About what opening a file costs, in bytes read. */
  private static final long OVERHEAD = 1 << 13;

  private SplitTasks() {}

  /**
   * The input of one unit of work.
   *
   * @param divided whether it is a part of a file, which only a huge record makes much larger than
   *     the target size
   */
  public record Batch(List<Split> splits, boolean divided) implements Serializable {
    Batch(List<Split> splits) {
      this(splits, false);
    }

    List<Split.Probe> probes(long targetSize) {
      return splits.size() == 1 && !divided ? splits.get(0).probes(targetSize) : List.of();
    }
  }

  /** Packs neighbours into batches of at most the target size. A larger split stays alone. */
  private static List<Batch> pack(List<? extends Split> splits, long targetSize, boolean divided) {
    List<Batch> batches = new ArrayList<>();
    long filled = 0;
    for (Split split : splits) {
      filled += split.size() + OVERHEAD;
      if (batches.isEmpty() || filled > targetSize) {
        batches.add(new Batch(new ArrayList<>(), divided));
        filled = split.size() + OVERHEAD;
      }
      batches.get(batches.size() - 1).splits().add(split);
    }
    return batches;
  }

  /** Emits the batches that are ready at output 0, and the probes of the others at 1. */
  public record ListUnits(List<Batch> batches, long targetSize) implements Task {
    public static ListUnits of(List<Split> splits, boolean serial, long leastSize) {
      if (serial || splits.isEmpty()) {
        return new ListUnits(List.of(new Batch(splits)), Long.MAX_VALUE);
      }
      long total = splits.stream().mapToLong(split -> split.size() + OVERHEAD).sum();
      long targetSize = Math.max(leastSize, total / MAX_UNITS);
      List<Batch> batches = new ArrayList<>();
      for (Batch batch : pack(splits, targetSize, false)) {
        boolean knowsItsParts = batch.splits().size() == 1 && batch.probes(targetSize).isEmpty();
        List<? extends Split> parts =
            knowsItsParts ? batch.splits().get(0).divide(targetSize, List.of()) : List.of();
        batches.addAll(parts.size() > 1 ? pack(parts, targetSize, true) : List.of(batch));
      }
      return new ListUnits(batches, targetSize);
    }

    public boolean hasProbes() {
      return batches.stream().anyMatch(batch -> !batch.probes(targetSize).isEmpty());
    }

    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) {
      for (int i = 0; i < batches.size(); i++) {
        long first = (long) i << Integer.SIZE;
        Batch batch = batches.get(i);
        List<Split.Probe> probes = batch.probes(targetSize);
        if (probes.isEmpty()) {
          channels.emit(UNITS, first, batch);
        } else {
          channels.emit(1, first, new Undivided(batch.splits().get(0), targetSize));
        }
        for (int part = 0; part < probes.size(); part++) {
          channels.emit(1, first + part, probes.get(part));
        }
      }
    }
  }

  private record Undivided(Split split, long targetSize) implements Serializable {}

  private record ProbeResult(long key, Serializable value) implements Serializable {}

  /** Runs probes, and brings what they find together with their split. */
  public record RunProbes() implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      for (Serializable value : values) {
        channels.emit(
            0,
            key >>> Integer.SIZE << Integer.SIZE,
            value instanceof Split.Probe probe ? new ProbeResult(key, probe.run()) : value);
      }
    }
  }

  /** Makes units of the parts of a probed split. */
  public record DivideSplits() implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) {
      List<Undivided> wholes = new ArrayList<>();
      Map<Long, Serializable> findings = new TreeMap<>();
      for (Serializable value : values) {
        if (value instanceof ProbeResult result) {
          findings.put(result.key(), result.value());
        } else {
          wholes.add((Undivided) value);
        }
      }
      long targetSize = wholes.get(0).targetSize();
      List<Batch> units =
          pack(
              wholes.get(0).split().divide(targetSize, List.copyOf(findings.values())),
              targetSize,
              true);
      if (units.isEmpty()) {
        units.add(new Batch(List.of(), true));
      }
      for (int part = 0; part < units.size(); part++) {
        channels.emit(UNITS, key + part, units.get(part));
      }
    }
  }
}
