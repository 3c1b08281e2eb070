package dev.trefoil.pipeline.dryrun;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.SelfReadingSplit;
import dev.trefoil.pipeline.graph.SideRecords;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The first records of a source. Whatever the source has taken is given back.
 *
 * @param tap the id of the tap that learns whether there were more
 */
record SampledSource(Vertex source, long limit, String tap) implements Operation.Read {
  @Override
  public Optional<Reason> ordered() {
    return source.operation().ordered();
  }

  @Override
  public List<Split> discover(PlanningContext planning) {
    return List.of(new Start(this, ((Operation.Read) source.operation()).sample(planning, limit)));
  }

  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;

    Enough() {
      super(null, null, false, false);
    }
  }

  private record Start(SampledSource sampled, List<Split> splits) implements SelfReadingSplit {
    /** The whole size, so that joins are planned as in a run. */
    @Override
    public long size() {
      return splits.stream().mapToLong(Split::size).sum();
    }

    @Override
    public void read(StepRun run) throws IOException {
      Reading reading = new Reading(run.services(), sampled.limit());
      StepRun inner = new StepRun(sampled.source(), run.position, reading);
      for (Port port : sampled.source().outputs()) {
        inner.connect(
            port.index(),
            record -> {
              reading.admit();
              run.emit(port.index(), record);
            });
      }
      try {
        for (Split split : splits) {
          ((Operation.Read) sampled.source().operation()).read(split, inner);
        }
      } catch (Enough enough) {
        RecordCapture.withId(sampled.tap()).cutShort();
      }
      run.counters.addLosses(inner.losses.warnings());
    }
  }

  private static final class Reading implements StepRun.Services {
    private final StepRun.Services stage;
    private final long limit;
    private long admitted;
    private long noted;

    Reading(StepRun.Services stage, long limit) {
      this.stage = stage;
      this.limit = limit;
    }

    void admit() {
      if (admitted++ == limit) {
        throw new Enough();
      }
    }

    @Override
    public <T> T side(Vertex vertex, int index, Function<SideRecords, T> build) {
      return stage.side(vertex, index, build);
    }

    /** This ends a source that skips all that it reads. */
    @Override
    public void progress(long bytes, long records) {
      noted += records;
      if (noted > limit) {
        throw new Enough();
      }
    }

    @Override
    public void settleLater(List<Settlement> settlements) {
      settlements.forEach(Settlement::abort);
    }

    @Override
    public boolean isFirstUnit() {
      return stage.isFirstUnit();
    }

    @Override
    public Path spillFolder() {
      return stage.spillFolder();
    }

    @Override
    public MemoryBudget memory() {
      return stage.memory();
    }
  }
}
