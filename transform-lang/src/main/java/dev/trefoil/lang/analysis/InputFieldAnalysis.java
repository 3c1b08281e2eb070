package dev.trefoil.lang.analysis;

import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.RecordType;
import java.util.BitSet;
import java.util.List;

/** Finds the fields of its first input that a program may read. */
public final class InputFieldAnalysis {
  private final BitSet fields = new BitSet();

  /** The mentions of the input that are not known to read only some fields. */
  private int wholeUses;

  private InputFieldAnalysis() {}

  public static BitSet fieldsRead(TypedProgram program, List<RecordType> inputs) {
    InputFieldAnalysis analysis = new InputFieldAnalysis();
    program.forEachExpression(analysis::visit);
    if (analysis.wholeUses > 0 && !inputs.isEmpty()) {
      analysis.fields.set(0, inputs.get(0).size());
    }
    return analysis.fields;
  }

  private void visit(Expression expression) {
    if (isInput(expression) || expression instanceof Expression.Evaluation) {
      wholeUses++;
    } else if (expression instanceof Expression.FieldOf field && isInput(field.record())) {
      fields.set(field.position());
      wholeUses--;
    } else if (expression instanceof Expression.CopyFields copy && isInput(copy.source())) {
      copy.mapping().sources().forEach(fields::set);
      wholeUses--;
    }
  }

  private static boolean isInput(Expression expression) {
    return expression instanceof Expression.Read read
        && read.variable().kind() == Variable.Kind.INPUT
        && read.variable().id() == 0;
  }
}
