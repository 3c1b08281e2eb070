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
  private final boolean showsSetupOutput;
  private final MutableConsole console = new MutableConsole();

  /**
   * The output of the current record or group. It is held back in case the code still fails on it.
   */
  private final @Nullable RecordBuffer pending;

  private long made;
  private boolean outsideRecords;

  /** Muted in all units but the first, so that what {@code init} prints is seen once. */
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
   * @param emitsSeveral whether one record or group may lead to several calls of {@link #route}
   * @param showsSetupOutput whether to show what is printed before the first record and after the
   *     last
   */
  ScriptInstance(StepScript script, StepRun run, boolean emitsSeveral, boolean showsSetupOutput) {
    this.script = script;
    this.run = run;
    this.showsSetupOutput = showsSetupOutput;
    this.program = script.code().instantiate(console);
    program.environment().reportLossesTo(this::countLoss);
    this.input = new InputGuard(program, script.changesInput());
    this.ports =
        script.outputs().stream()
            .map(schema -> new OutputPort(schema, this::countLoss))
            .toArray(OutputPort[]::new);
    this.pending =
        emitsSeveral && run.keepsBadRecords()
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

  /** Every unit runs the code before and after the records, but its losses are counted once. */
  private void countLoss(Span place, Loss loss) {
    if (!outsideRecords) {
      run.losses.add(place, loss);
    } else if (showsSetupOutput) {
      run.losses.addOutsideRecords(place, loss);
    }
  }

  private void outsideRecords(Runnable calls) {
    outsideRecords = true;
    console.muted = !showsSetupOutput;
    try {
      calls.run();
    } catch (CtlError error) {
      program.environment().abandon();
      throw RunFailure.of("in " + run.vertex.step().name() + ": ", error);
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

  @Nullable Object call(TemplateFunction function) {
    return call(function, NO_ARGUMENTS);
  }

  /** Calls a function if it is defined, and its {@code OnError} function if it fails. */
  @Nullable Object call(TemplateFunction function, Object... arguments) {
    try {
      return function.isDefined() ? program.invoke(function.id(), arguments) : null;
    } catch (CtlError error) {
      if (function.onError() == TemplateFunction.ABSENT || error.isFatal()) {
        throw error;
      }
      return program.invoke(
          function.onError(),
          Stream.concat(
                  Stream.of(error.getMessage(), String.join("\n", error.callTrace())),
                  Stream.of(arguments))
              .toArray());
    }
  }

  /** What a function returned, which must not be null. */
  static Object requireResult(TemplateFunction function, @Nullable Object result) {
    if (result == null) {
      throw new CtlError(function.name() + "() returned null");
    }
    return result;
  }

  /** A function's result as a return code. One that means STOP ends the run. */
  int code(TemplateFunction function, @Nullable Object result) {
    int code = (Integer) requireResult(function, result);
    if (code < SKIP) {
      Object message = call(script.getMessage());
      throw run.failure(
          function.name()
              + "() stopped the run"
              + (code == ReturnCode.STOP.value() ? "" : " with the code " + code)
              + (message == null ? "" : ": " + message));
    }
    return code;
  }

  /**
   * Sends the output records to the ports that a function's result names. Returns false for SKIP.
   */
  boolean route(TemplateFunction function, @Nullable Object result) throws IOException {
    int code = code(function, result);
    if (code == SKIP) {
      return false;
    }
    if (code != ALL && code >= ports.length) {
      throw new CtlError(
          function.name()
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

  /**
   * Emits the output that was held back for this record or group, and says whether there was any.
   */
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

  /** A failure here ends the run, since the next record would see globals that were not reset. */
  void clean(TemplateFunction function) {
    try {
      call(function);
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

  /** Releases what the script holds after a failure. It does nothing after {@link #finish}. */
  void abandon() throws IOException {
    program.environment().abandon();
    discard();
  }
}
