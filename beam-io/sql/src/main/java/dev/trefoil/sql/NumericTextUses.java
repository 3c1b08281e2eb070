package dev.trefoil.sql;

import dev.trefoil.lang.check.NumericText;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.RelNode;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.Aggregate;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.AggregateCall;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.Calc;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.Sort;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.TableScan;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexCall;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexInputRef;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexLiteral;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexNode;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexProgram;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.SqlKind;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.type.SqlTypeUtil;

/** Follows the inputs' fields through a plan, to where it compares or sorts them. */
final class NumericTextUses {
  private final Function<String, RecordType> tables;
  private final BiConsumer<NumericText, Field> found;

  NumericTextUses(Function<String, RecordType> tables, BiConsumer<NumericText, Field> found) {
    this.tables = tables;
    this.found = found;
  }

  /**
   * Reports the uses in a node and below it. For each column, gives the field that it passes on.
   */
  List<Optional<Field>> visit(RelNode node) {
    if (node instanceof TableScan scan) {
      List<String> name = scan.getTable().getQualifiedName();
      return tables.apply(name.get(name.size() - 1)).fields().stream().map(Optional::of).toList();
    }
    List<Optional<Field>> input =
        node.getInputs().stream().flatMap(each -> visit(each).stream()).toList();
    if (node instanceof Calc calc) {
      RexProgram program = calc.getProgram();
      if (program.getCondition() != null) {
        evaluate(program.expandLocalRef(program.getCondition()), input);
      }
      return program.getProjectList().stream()
          .map(column -> evaluate(program.expandLocalRef(column), input))
          .toList();
    }
    if (node instanceof Aggregate grouping) {
      List<Optional<Field>> output = new ArrayList<>();
      grouping.getGroupSet().asList().forEach(key -> output.add(at(input, key)));
      for (AggregateCall call : grouping.getAggCallList()) {
        SqlKind kind = call.getAggregation().getKind();
        if (kind == SqlKind.MIN || kind == SqlKind.MAX) {
          report(NumericText.COMPARED, at(input, call.getArgList().get(0)));
        }
        output.add(Optional.empty());
      }
      return output;
    }
    if (node instanceof Sort sort) {
      sort.getCollation().getKeys().forEach(key -> report(NumericText.SORTED, at(input, key)));
    }
    return input.subList(0, Math.min(input.size(), node.getRowType().getFieldCount()));
  }

  private Optional<Field> evaluate(RexNode value, List<Optional<Field>> input) {
    if (value instanceof RexCall call) {
      boolean orders =
          call.isA(
                  List.of(
                      SqlKind.LESS_THAN,
                      SqlKind.LESS_THAN_OR_EQUAL,
                      SqlKind.GREATER_THAN,
                      SqlKind.GREATER_THAN_OR_EQUAL))
              && call.getOperands().stream().allMatch(NumericTextUses::mayBeNumericText);
      for (RexNode operand : call.getOperands()) {
        Optional<Field> field = evaluate(operand, input);
        if (orders) {
          report(NumericText.COMPARED, field);
        }
      }
    }
    return value instanceof RexInputRef column ? at(input, column.getIndex()) : Optional.empty();
  }

  private static boolean mayBeNumericText(RexNode value) {
    return SqlTypeUtil.isCharacter(value.getType())
        && (!(value instanceof RexLiteral literal)
            || NumericText.matches(String.valueOf(literal.getValueAs(String.class))));
  }

  private static Optional<Field> at(List<Optional<Field>> columns, int index) {
    return index < columns.size() ? columns.get(index) : Optional.empty();
  }

  private void report(NumericText use, Optional<Field> field) {
    field.ifPresent(present -> found.accept(use, present));
  }
}
