package dev.trefoil.pipeline.execution;

import dev.trefoil.pipeline.graph.Split;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;

/**
 * The tasks that turn a source's input into units of about one size. Small slices are batched, and
 * large ones are probed in parallel and then divided. A unit's key is the number of its batch,
 * above that of its part.
 */
public final class SplitTasks {
  /** The output of {@link Seed} and {@link Divide} that holds units. */
  public static final int UNITS = 0;

  /** About what opening a file costs, in bytes read. */
  private static final long OVERHEAD = 1 << 13;

  private SplitTasks() {}

  /**
   * The input of one unit of work.
   *
   * @param divided whether it is a part of a file, which only a huge record makes much larger than
   *     a slice
   */
  public record Batch(List<Split> slices, boolean divided) implements Serializable {
    Batch(List<Split> slices) {
      this(slices, false);
    }
  }

  /** Emits the batches that are ready at output 0, and the probes of the others at 1. */
  public record Seed(List<Batch> batches, long sliceSize) implements Task {
    public static Seed of(List<Split> slices, boolean serial, long sliceSize) {
      if (serial || slices.isEmpty()) {
        return new Seed(List.of(new Batch(slices)), Long.MAX_VALUE);
      }
      List<Batch> batches = new ArrayList<>();
      long filled = 0;
      for (Split slice : slices) {
        filled += slice.size() + OVERHEAD;
        if (batches.isEmpty() || filled > sliceSize) {
          batches.add(new Batch(new ArrayList<>()));
          filled = slice.size() + OVERHEAD;
        }
        batches.get(batches.size() - 1).slices().add(slice);
      }
      return new Seed(batches, sliceSize);
    }

    public boolean hasProbes() {
      return batches.stream().anyMatch(batch -> !probesOf(batch).isEmpty());
    }

    private List<Split.Probe> probesOf(Batch batch) {
      return batch.slices().size() == 1 ? batch.slices().get(0).probes(sliceSize) : List.of();
    }

    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) {
      for (int i = 0; i < batches.size(); i++) {
        long first = (long) i << Integer.SIZE;
        List<Split.Probe> probes = probesOf(batches.get(i));
        channels.emit(probes.isEmpty() ? UNITS : 1, first, batches.get(i));
        for (int part = 0; part < probes.size(); part++) {
          channels.emit(1, first + part, probes.get(part));
        }
      }
    }
  }

  /** Runs probes, and brings what they find together with their batch. */
  public record Look() implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      for (Serializable value : values) {
        channels.emit(
            0,
            key >>> Integer.SIZE << Integer.SIZE,
            value instanceof Split.Probe probe ? probe.run() : value);
      }
    }
  }

  /** Makes a unit of each part of a probed slice. */
  public record Divide() implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) {
      List<Split> whole = new ArrayList<>();
      List<Serializable> findings = new ArrayList<>();
      for (Serializable value : values) {
        if (value instanceof Batch batch) {
          whole.addAll(batch.slices());
        } else {
          findings.add(value);
        }
      }
      List<Split> parts = whole.get(0).divide(findings);
      for (int part = 0; part < Math.max(1, parts.size()); part++) {
        channels.emit(
            UNITS,
            key + part,
            new Batch(parts.isEmpty() ? List.of() : List.of(parts.get(part)), true));
      }
    }
  }
}
