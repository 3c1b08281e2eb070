package dev.trefoil.pipeline.steps.records;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.FormulaOperation;
import dev.trefoil.pipeline.steps.FormulaSink;
import dev.trefoil.pipeline.steps.Formulas;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Passes on the records for which a condition holds. */
record Filter(Formulas formulas) implements FormulaOperation {
  private static final Key KEEP =
      Key.required(
          "keep",
          Shape.Simple.EXPRESSION,
          "A condition, in which the input's fields are variables.");

  static final StepType TYPE =
      new StepType(
          "Filter",
          StepType.Inputs.ONE,
          "Keeps the records for which a condition is true.",
          List.of(KEEP, Formulas.LANGUAGE, VertexBuilder.ERROR_HANDLING),
          Filter::build,
          StepType.Trait.KEEPS_FIELDS);

  private static Vertex build(StepSetup setup) {
    Formulas keep =
        Formulas.compile(setup, List.of(Formulas.source(setup.config().require(KEEP))), true);
    return setup.vertex(new Filter(keep)).giving(setup.input().type()).addGuarded();
  }

  @Override
  public RecordSink open(StepRun run) {
    return new FormulaSink(formulas, run) {
      @Override
      protected void handle(CtlRecord record) throws IOException {
        if (Objects.equals(evaluate(0, record), true)) {
          run.emit(record);
        } else {
          run.skip();
        }
      }
    };
  }

  @Override
  public Optional<BitSet> fieldsRead(BitSet wanted) {
    BitSet read = formulas.code().inputFields();
    read.or(wanted);
    return Optional.of(read);
  }
}
