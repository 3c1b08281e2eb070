package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.compile.Executable;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.ReturnCode;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.SelfReadingSplit;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Calls a script's {@code generate()} a number of times.
 *
 * @param count negative to go on until it returns STOP
 */
record Generate(StepScript script, TemplateFunction generate, long count)
    implements Operation.Read {
  private static final long CALLS_PER_SLICE = 1 << 17;
  private static final long MAX_SLICES = 10_000;
  private static final long BYTES_PER_CALL = 64;
  private static final int CALLS_PER_NOTE = 4096;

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
    return count >= 0;
  }

  @Override
  public List<Split> discover(PlanningContext context) {
    if (count <= 0 || script.state() != null) {
      return List.of(new Calls(0, count < 0 ? Long.MAX_VALUE : count));
    }
    long share = Math.max(CALLS_PER_SLICE, count / MAX_SLICES);
    return LongStream.iterate(0, from -> from < count, from -> from + share)
        .<Split>mapToObj(from -> new Calls(from, Math.min(count, from + share)))
        .toList();
  }

  private record Calls(long from, long to) implements SelfReadingSplit {
    @Override
    public long size() {
      return to == Long.MAX_VALUE ? 0 : (to - from) * BYTES_PER_CALL;
    }

    @Override
    public void read(StepRun run) throws IOException {
      ((Generate) run.vertex.operation()).generate(from, to, run);
    }
  }

  private void generate(long from, long to, StepRun run) throws IOException {
    ScriptInstance instance = new ScriptInstance(script, run, false, from == 0);
    try {
      for (long call = from; call < to && once(call, instance); call++) {
        run.counters.read++;
        if (run.counters.read % CALLS_PER_NOTE == 0) {
          run.services().progress(CALLS_PER_NOTE * BYTES_PER_CALL, CALLS_PER_NOTE);
        }
      }
      instance.finish();
    } finally {
      instance.abandon();
    }
  }

  private boolean once(long call, ScriptInstance instance) throws IOException {
    try {
      instance.resetOutputs();
      Object result = instance.call(generate);
      if (count < 0 && Objects.equals(result, ReturnCode.STOP.value())) {
        return false;
      }
      if (!instance.route(generate, result)) {
        instance.run.skip();
      }
    } catch (CtlError error) {
      instance.run.reject(call + 1, error);
    }
    return true;
  }
}
