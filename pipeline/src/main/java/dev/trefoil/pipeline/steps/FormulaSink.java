package dev.trefoil.pipeline.steps;

import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evaluates a step's expressions on each record. A {@link CtlError} makes the record a bad one. */
public abstract class FormulaSink implements RecordSink {
  protected final StepRun run;
  private final Program program;
  private final int[] entries;
  private final InputGuard guard;

  protected FormulaSink(Formulas formulas, StepRun run) {
    this.run = run;
    this.program = formulas.code().instantiate(Console.STANDARD);
    program.environment().reportLossesTo(run.losses::add);
    this.entries = formulas.entries().stream().mapToInt(Integer::intValue).toArray();
    this.guard = new InputGuard(program, formulas.changesInput());
  }

  /** Says which record the expressions of {@link Formulas#compileFields} fill. */
  public final void storeResultsIn(CtlRecord output) {
    Arrays.fill(program.outputs, output);
  }

  protected abstract void handle(CtlRecord record) throws IOException;

  /** Each expression sees the record as it arrived, whatever an earlier one did to it. */
  protected final @Nullable Object evaluate(int formula, CtlRecord record) {
    guard.show(record);
    return program.invoke(entries[formula]);
  }

  @Override
  public final void accept(CtlRecord record) throws IOException {
    try {
      handle(record);
    } catch (CtlError error) {
      run.reject(record, error);
    }
  }

  @Override
  public final void finish() {
    run.finish(program);
  }

  @Override
  public final void abandon() {
    program.environment().abandon();
  }
}
