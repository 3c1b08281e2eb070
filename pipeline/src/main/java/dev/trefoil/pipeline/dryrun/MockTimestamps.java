package dev.trefoil.pipeline.dryrun;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.steps.sources.EventTimes;
import dev.trefoil.pipeline.steps.sources.ReadSource;
import java.util.Optional;

/** Gives a mock of a source's records the times in the source's time field. */
record MockTimestamps(ReadSource read) implements Operation.PerRecord {
  /** What the records that stand in for a port need, if anything. */
  static Optional<MockTimestamps> of(Port port, Graph graph) {
    return graph.vertex(port.vertex()).operation() instanceof ReadSource read
            && read.source().timeField().isPresent()
            && port.index() == 0
        ? Optional.of(new MockTimestamps(read))
        : Optional.empty();
  }

  @Override
  public RecordSink open(StepRun run) {
    EventTimes times = new EventTimes(read);
    return record -> {
      try {
        run.position.time = times.of(record, run.position.time);
      } catch (CtlError error) {
        throw run.failure(String.valueOf(error.getMessage()));
      }
      run.emit(record);
    };
  }
}
