package dev.trefoil.beam.follow;

import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import dev.trefoil.pipeline.steps.time.WindowInto;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** The steps that give records their windows, made to pass on only those that a round closes. */
final class ClosedWindows {
  private ClosedWindows() {}

  /** Fixed and sliding windows. */
  record Periodic(WindowInto into, Round round) implements Operation.PerRecord {
    @Override
    public boolean keepsSize() {
      return into.keepsSize();
    }

    @Override
    public RecordSink open(StepRun run) {
      StepRun gated = gated(run, round, start -> {});
      RecordSink sink = into.open(gated);
      return record -> {
        sink.accept(record);
        run.counters.skipped = gated.counters.skipped;
      };
    }
  }

  /** Sessions, of which only the merging shows whether they are still open. */
  record Sessions(MergeSessions merge, Round round) implements Operation.Shuffled {
    @Override
    public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
      return merge.scatter(input, run, entries);
    }

    @Override
    public void gather(Groups groups, StepRun run) throws IOException {
      AtomicLong earliest = new AtomicLong(Round.ALWAYS);
      merge.gather(groups, gated(run, round, start -> earliest.accumulateAndGet(start, Math::min)));
      round.noteOpenSession(earliest.get());
    }
  }

  /** A stand-in for a run, which reports the start of each window that is still open. */
  private static StepRun gated(StepRun run, Round round, LongConsumer open) {
    StepRun gated = new StepRun(run.vertex, run.position, run.services());
    for (Port port : run.vertex.outputs()) {
      gated.connect(
          port.index(),
          record -> {
            if (round.closes(run.position.windowEnd)) {
              run.emit(port.index(), record);
            } else if (run.position.windowEnd > round.to()) {
              open.accept(run.position.windowStart);
            }
          });
    }
    return gated;
  }
}
