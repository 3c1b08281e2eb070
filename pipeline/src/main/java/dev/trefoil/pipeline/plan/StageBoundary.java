package dev.trefoil.pipeline.plan;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.IOException;

/** A shuffle that keeps the order of its records, where the plan needs a new stage. */
record StageBoundary(RecordType type) implements Operation.Shuffled {
  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    ByteSink key = new ByteSink(16);
    entries.appendOrigin(key);
    return record -> entries.add(key, record);
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    run.emitAll(groups, new CtlRecord(type));
  }
}
