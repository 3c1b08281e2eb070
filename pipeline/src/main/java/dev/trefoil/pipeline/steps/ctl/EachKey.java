package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.lang.compile.Executable;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import java.io.IOException;
import java.util.Optional;

/** Runs a new instance of a script on the records of each key, in their order. */
record EachKey(StepScript script, RecordLogic logic, KeyEncoder key) implements Operation.Shuffled {
  @Override
  public Optional<Executable> code() {
    return Optional.of(script.code());
  }

  @Override
  public boolean keepsSize() {
    return !logic.emitsSeveral();
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    return key.scatter(run, entries);
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    CtlRecord record = new CtlRecord(run.vertex.inputs().get(0).type());
    while (groups.nextGroup()) {
      ScriptInstance instance = new ScriptInstance(script, run, logic.emitsSeveral(), true);
      try {
        while (groups.next()) {
          groups.lend(record);
          logic.handle(record, instance);
        }
        instance.finish();
      } finally {
        instance.abandon();
      }
    }
  }
}
