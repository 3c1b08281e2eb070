package dev.trefoil.pipeline.steps.time;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.FormulaOperation;
import dev.trefoil.pipeline.steps.FormulaSink;
import dev.trefoil.pipeline.steps.Formulas;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each record its event time. */
public record AssignTimestamps(Formulas formulas) implements FormulaOperation {
  /** Beam's own bound, which leaves room for any window around it. */
  private static final BigDecimal MAX_MILLIS = BigDecimal.valueOf(Long.MAX_VALUE / 1000);

  private static final Key TIMESTAMP =
      Key.required(
          "timestamp",
          Shape.Simple.EXPRESSION,
          "An expression that gives a date, or a number of seconds since 1970.");

  static final StepType TYPE =
      new StepType(
          "AssignTimestamps",
          StepType.Inputs.ONE,
          "Gives each record the time by which it is put into windows.",
          List.of(TIMESTAMP, Formulas.LANGUAGE, VertexBuilder.ERROR_HANDLING),
          AssignTimestamps::build,
          StepType.Trait.PIPELINE_ONLY);

  private static Vertex build(StepSetup setup) {
    Formulas timestamp =
        Formulas.compile(
            setup,
            TIMESTAMP,
            "a date or a number of seconds",
            type -> type == Primitive.DATE || type == Primitive.VARIANT || type.isNumeric());
    return setup
        .vertex(new AssignTimestamps(timestamp))
        .giving(setup.input().type())
        .timed(new Timing(true, setup.input().timing().windowing()))
        .addGuarded();
  }

  @Override
  public RecordSink open(StepRun run) {
    return new FormulaSink(formulas, run) {
      @Override
      protected void handle(CtlRecord record) throws IOException {
        long before = run.position.time;
        run.position.time = millis(evaluate(0, record));
        run.emit(record);
        run.position.time = before;
      }
    };
  }

  /** The event time that a date or a number of seconds stands for. */
  public static long millis(@Nullable Object value) {
    if (value instanceof Instant date) {
      return date.toEpochMilli();
    }
    if (value instanceof Number seconds && Double.isFinite(seconds.doubleValue())) {
      BigDecimal millis = new BigDecimal(seconds.toString()).movePointRight(3);
      if (millis.abs().compareTo(MAX_MILLIS) <= 0) {
        return millis.setScale(0, RoundingMode.FLOOR).longValue();
      }
    }
    throw new CtlError(
        "the timestamp is "
            + Display.quoted(value)
            + ", which is no date and no number of seconds in range");
  }
}
