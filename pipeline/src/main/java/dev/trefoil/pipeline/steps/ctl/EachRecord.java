package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.compile.Executable;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;

/** Runs a script on each record as it comes. */
record EachRecord(StepScript script, RecordLogic logic) implements Operation.PerRecord {
  @Override
  public Optional<Reason> ordered() {
    return Optional.ofNullable(script.state());
  }

  @Override
  public Optional<Executable> code() {
    return Optional.of(script.code());
  }

  @Override
  public boolean keepsSize() {
    return !logic.emitsSeveral();
  }

  @Override
  public RecordSink open(StepRun run) {
    ScriptInstance instance =
        new ScriptInstance(script, run, logic.emitsSeveral(), run.services().isFirstUnit());
    return new RecordSink() {
      @Override
      public void accept(CtlRecord record) throws IOException {
        logic.handle(record, instance);
      }

      @Override
      public void finish() {
        instance.finish();
      }

      @Override
      public void abandon() throws IOException {
        instance.abandon();
      }
    };
  }

  @Override
  public Optional<BitSet> fieldsRead(BitSet wanted) {
    return Optional.of(script.code().inputFields());
  }
}
