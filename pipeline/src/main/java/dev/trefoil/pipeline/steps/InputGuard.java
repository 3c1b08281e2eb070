package dev.trefoil.pipeline.steps;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Values;
import org.jspecify.annotations.Nullable;

/** Shows a lent record to code. Code that may change its input gets a copy. */
public final class InputGuard {
  private final CtlRecord[] inputs;
  private final @Nullable CtlRecord own;

  public InputGuard(Program program, boolean changesInput) {
    this.inputs = program.inputs;
    this.own = changesInput && inputs.length > 0 ? new CtlRecord(inputs[0].type()) : null;
  }

  public void show(CtlRecord record) {
    if (own != null) {
      for (int i = 0; i < own.type().size(); i++) {
        if (own.type().field(i).type().isMutable()) {
          own.setSlot(i, Values.copy(record.get(i)));
        } else {
          own.copySlot(i, record, i);
        }
      }
    }
    inputs[0] = own != null ? own : record;
  }
}
