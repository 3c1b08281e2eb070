package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.compile.Executable;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.shuffle.RecordBuffer;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs a script on each group. A record on which the code fails is bad, and its group goes on. If
 * the code fails at the group's end, all the records that it had taken are bad.
 *
 * @param key null where the input comes from {@link FirstSeen}, and groups are taken in that order
 * @param perKey whether each group has an instance of the script to itself
 */
record EachGroup(
    StepScript script, GroupLogic logic, RecordType input, @Nullable KeyEncoder key, boolean perKey)
    implements Operation.Shuffled {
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
    return logic instanceof GroupLogic.ManyToOne;
  }

  @Override
  public boolean hasOneGroup() {
    return key != null && key.isConstant();
  }

  @Override
  public RecordSink scatter(int port, StepRun run, EntryWriter entries) {
    return key != null ? key.scatter(run, entries) : FirstSeen.unwrapping(entries);
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    CtlRecord record = new CtlRecord(input);
    CtlRecord accumulator = new CtlRecord(logic.accumulator());
    try (RecordBuffer taken = new RecordBuffer(run, List.of(input))) {
      boolean more = groups.nextGroup();
      do {
        ScriptInstance instance =
            new ScriptInstance(script, run, !keepsSize(), perKey || run.services().isFirstUnit());
        try {
          for (boolean first = true; more && (first || !perKey); first = false) {
            handle(groups, instance, record, accumulator, taken);
            more = groups.nextGroup();
          }
          instance.finish();
        } finally {
          instance.abandon();
        }
      } while (more);
    }
  }

  private void handle(
      Groups groups,
      ScriptInstance script,
      CtlRecord record,
      CtlRecord accumulator,
      RecordBuffer taken)
      throws IOException {
    StepRun run = script.run;
    boolean begun = false;
    boolean productive = false;
    long skipped = 0;
    long good = 0;
    while (groups.next()) {
      groups.read(record);
      try {
        script.show(record);
        if (!begun) {
          logic.begin(script, accumulator);
        }
        begun = true;
        skipped += logic.add(script, accumulator) ? 0 : 1;
        productive |= script.accept();
        good++;
        if (run.keepsBadRecords()) {
          taken.add(0, record);
        }
      } catch (CtlError error) {
        script.discard();
        run.reject(record, error);
      }
    }
    try {
      if (good > 0) {
        logic.end(script, accumulator);
      }
      run.counters.skipped += script.accept() || productive ? skipped : good;
    } catch (CtlError error) {
      script.discard();
      if (run.keepsBadRecords()) {
        taken.replay((port, member) -> run.reject(member, error));
      } else {
        run.reject(record, error);
      }
    }
    taken.clear();
    logic.clean(script);
  }
}
