package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.LookupSchema;
import dev.trefoil.lang.runtime.LookupTable;
import dev.trefoil.lang.runtime.Loss;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.ReturnCode;
import dev.trefoil.lang.runtime.Sequence;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.shuffle.RecordBuffer;
import dev.trefoil.pipeline.steps.InputGuard;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a step's script: it calls the functions, and sends what they make to the outputs.
 */
final class ScriptInstance {
  private static final Object[] NO_ARGUMENTS = {};
  private static final int ALL = ReturnCode.ALL.value();
  private static final int SKIP = ReturnCode.SKIP.value();

  final StepRun run;
  private final StepScript script;
  private final Program program;
  private final InputGuard input;
  private final OutputPort[] ports;
  private final boolean speaksForAll;
  private final MutableConsole console = new MutableConsole();

  /** What was made of the current record or group, while that may still turn out to be bad. */
  private final @Nullable RecordBuffer pending;

  private long made;
  private boolean outsideRecords;

  /** So that what {@code init} prints is seen once, however many units there are. */
  private static final class MutableConsole implements Console {
    boolean muted;

    @Override
    public void printError(String line) {
      if (!muted) {
        STANDARD.printError(line);
      }
    }

    @Override
    public void printOutput(String line) {
      if (!muted) {
        STANDARD.printOutput(line);
      }
    }
  }

  /**
   * Runs the script's top level and its functions that come before any record.
   *
   * @param makesSeveral whether one record or group may lead to several calls of {@link #route}
   * @param speaksForAll whether to show what is printed before the first record and after the last
   */
  ScriptInstance(StepScript script, StepRun run, boolean makesSeveral, boolean speaksForAll) {
    this.script = script;
    this.run = run;
    this.speaksForAll = speaksForAll;
    this.program = script.code().instantiate(console);
    program.environment().reportLossesTo(this::lost);
    this.input = new InputGuard(program, script.changesInput());
    this.ports =
        script.outputs().stream()
            .map(schema -> new OutputPort(schema, this::lost))
            .toArray(OutputPort[]::new);
    this.pending =
        makesSeveral && run.keepsBadRecords()
            ? new RecordBuffer(run, script.outputs().stream().map(Schema::type).toList())
            : null;
    int side = 0;
    for (Map.Entry<String, LookupSchema> lookup : script.lookups().entrySet()) {
      LookupTable table =
          run.services()
              .side(run.vertex, side++, rows -> LookupTable.of(lookup.getValue(), rows.records()));
      program.environment().supply(lookup.getKey(), table);
    }
    script
        .sequences()
        .forEach(
            (name, counter) ->
                program.environment().supply(name, new Sequence(counter.start(), counter.step())));
    outsideRecords(
        () -> {
          program.invoke(TypedProgram.TOP_LEVEL);
          if (Objects.equals(call(script.init()), false)) {
            throw new CtlError("init() returned false");
          }
          call(script.preExecute());
        });
  }

  /** What every unit repeats is counted once. */
  private void lost(Span place, Loss loss) {
    if (!outsideRecords) {
      run.losses.add(place, loss);
    } else if (speaksForAll) {
      run.losses.addOutsideRecords(place, loss);
    }
  }

  private void outsideRecords(Runnable calls) {
    outsideRecords = true;
    console.muted = !speaksForAll;
    try {
      calls.run();
    } catch (CtlError error) {
      program.environment().abandon();
      throw new RunFailure("in " + run.vertex.step().name() + ": " + error.render());
    }
    console.muted = false;
    outsideRecords = false;
  }

  void show(CtlRecord record) {
    input.show(record);
  }

  void resetOutputs() {
    for (int port = 0; port < ports.length; port++) {
      ports[port].reset(program.outputs[port]);
    }
  }

  @Nullable Object call(TemplateFunction hook) {
    return call(hook, NO_ARGUMENTS);
  }

  /** Calls a function if it is defined, and its stand-in if it fails. */
  @Nullable Object call(TemplateFunction hook, Object... arguments) {
    try {
      return hook.isDefined() ? program.invoke(hook.id(), arguments) : null;
    } catch (CtlError error) {
      if (hook.onError() == TemplateFunction.ABSENT || error.isFatal()) {
        throw error;
      }
      return program.invoke(
          hook.onError(),
          Stream.concat(
                  Stream.of(error.getMessage(), String.join("\n", error.callTrace())),
                  Stream.of(arguments))
              .toArray());
    }
  }

  /** What a function returned, which must not be null. */
  static Object present(TemplateFunction hook, @Nullable Object result) {
    if (result == null) {
      throw new CtlError(hook.name() + "() returned null");
    }
    return result;
  }

  /** A function's result as a return code. One that means STOP ends the run. */
  int code(TemplateFunction hook, @Nullable Object result) {
    int code = (Integer) present(hook, result);
    if (code < SKIP) {
      Object message = call(script.getMessage());
      throw run.failure(
          hook.name()
              + "() stopped the run"
              + (code == ReturnCode.STOP.value() ? "" : " with the code " + code)
              + (message == null ? "" : ": " + message));
    }
    return code;
  }

  /** Sends the output records to the ports that a function's result names. It is false for SKIP. */
  boolean route(TemplateFunction hook, @Nullable Object result) throws IOException {
    int code = code(hook, result);
    if (code == SKIP) {
      return false;
    }
    if (code != ALL && code >= ports.length) {
      throw new CtlError(
          hook.name()
              + "() returned "
              + code
              + ", but the step has "
              + (ports.length == 1
                  ? "only the output 0"
                  : "the outputs 0 to " + (ports.length - 1)));
    }
    int first = code == ALL ? 0 : code;
    int end = code == ALL ? ports.length : code + 1;
    for (int port = first; port < end; port++) {
      ports[port].check(program.outputs[port]);
    }
    for (int port = first; port < end; port++) {
      if (pending != null) {
        pending.add(port, program.outputs[port]);
      } else {
        run.emit(port, program.outputs[port]);
      }
    }
    made++;
    return true;
  }

  /** Lets out what has been routed since the last verdict, and says whether there was any. */
  boolean accept() throws IOException {
    if (pending != null) {
      pending.replay(run::emit);
    }
    boolean any = made > 0;
    discard();
    return any;
  }

  void discard() throws IOException {
    made = 0;
    if (pending != null) {
      pending.clear();
    }
  }

  /** Its failure ends the run, since the next record would meet what it has left. */
  void clean(TemplateFunction hook) {
    try {
      call(hook);
    } catch (CtlError error) {
      throw run.failure(error);
    }
  }

  void finish() {
    Arrays.setAll(program.inputs, port -> new CtlRecord(program.inputs[port].type()));
    resetOutputs();
    outsideRecords(() -> call(script.postExecute()));
    run.finish(program);
  }

  /** It does nothing after {@link #finish}. */
  void abandon() throws IOException {
    program.environment().abandon();
    discard();
  }
}
