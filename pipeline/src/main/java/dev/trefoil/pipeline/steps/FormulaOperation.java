package dev.trefoil.pipeline.steps;

import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.compile.Executable;
import dev.trefoil.pipeline.graph.Operation;
import java.util.Optional;

/** A per-record operation that is driven by expressions. */
public interface FormulaOperation extends Operation.PerRecord {
  Formulas formulas();

  @Override
  default Optional<Reason> ordered() {
    return Optional.ofNullable(formulas().state());
  }

  @Override
  default Optional<Executable> code() {
    return Optional.of(formulas().code());
  }
}
