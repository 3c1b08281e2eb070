package dev.trefoil.pipeline.dryrun;

import dev.trefoil.lang.cells.Cells;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.steps.queues.ReadQueue;
import dev.trefoil.pipeline.steps.time.AssignTimestamps;
import java.util.Optional;

/** Gives a mock of a queue's records the times in its {@code timestamp_field}. */
record MockTimestamps(int field, Settings settings) implements Operation.PerRecord {
  /** What the records that stand in for a port need, if anything. */
  static Optional<MockTimestamps> of(Port port, Graph graph) {
    return graph.vertex(port.vertex()).operation() instanceof ReadQueue read
            && read.timeField() >= 0
            && port.index() == 0
        ? Optional.of(new MockTimestamps(read.timeField(), read.settings()))
        : Optional.empty();
  }

  @Override
  public RecordSink open(StepRun run) {
    Field date = Field.of(run.vertex.outputs().get(0).type().field(field).name(), Primitive.DATE);
    return record -> {
      Object time = record.get(field);
      try {
        run.position.time =
            AssignTimestamps.millis(
                time instanceof String text ? Cells.parse(date, text, settings) : time);
      } catch (CtlError error) {
        throw run.failure(String.valueOf(error.getMessage()));
      }
      run.emit(record);
    };
  }
}
