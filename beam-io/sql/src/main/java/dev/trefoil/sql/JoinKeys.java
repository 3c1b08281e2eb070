package dev.trefoil.sql;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.beam.sdk.extensions.sql.impl.rel.BeamCalcRel;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.plan.RelOptUtil;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.RelNode;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.Join;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.type.RelDataType;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexBuilder;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexNode;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexProgram;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexUtil;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.type.SqlTypeName;

/**
 * Makes a join compare as SQL does. Beam compares encoded keys, so a null would match a null, and
 * 1.5 would not match 1.50.
 */
final class JoinKeys {
  private JoinKeys() {}

  /** The same join of new inputs, on columns that are added for the purpose. */
  static RelNode of(Join join, RelNode left, RelNode right) {
    RexBuilder builder = join.getCluster().getRexBuilder();
    List<Integer> leftKeys = new ArrayList<>();
    List<Integer> rightKeys = new ArrayList<>();
    List<Boolean> strict = new ArrayList<>();
    RexNode rest =
        RelOptUtil.splitJoinCondition(
            left, right, join.getCondition(), leftKeys, rightKeys, strict);
    if (leftKeys.isEmpty() || !rest.isAlwaysTrue() || !join.getJoinType().projectsRight()) {
      throw new UnsupportedOperationException(
          "a join needs a condition of equalities, with AND between them");
    }
    RelNode keyedLeft = keyed(left, leftKeys, strict, 1);
    RelNode keyedRight = keyed(right, rightKeys, strict, 2);
    int leftWidth = left.getRowType().getFieldCount();
    int rightWidth = right.getRowType().getFieldCount();
    int rightStart = keyedLeft.getRowType().getFieldCount();
    List<RexNode> equalities = new ArrayList<>();
    for (int i = 0; i <= leftKeys.size(); i++) {
      equalities.add(
          builder.makeCall(
              SqlStdOperatorTable.EQUALS,
              builder.makeInputRef(keyedLeft, leftWidth + i),
              builder.makeInputRef(
                  typeOf(keyedRight, rightWidth + i), rightStart + rightWidth + i)));
    }
    Join keyed =
        join.copy(
            join.getTraitSet(),
            RexUtil.composeConjunction(builder, equalities),
            keyedLeft,
            keyedRight,
            join.getJoinType(),
            join.isSemiJoinDone());
    List<RexNode> own =
        IntStream.concat(
                IntStream.range(0, leftWidth), IntStream.range(rightStart, rightStart + rightWidth))
            .<RexNode>mapToObj(i -> builder.makeInputRef(keyed, i))
            .toList();
    return project(keyed, own, join.getRowType().getFieldNames());
  }

  /**
   * Appends the keys and a marker column. The marker is 0 unless a key that must match is null;
   * then it is the side's number, which the other side never has.
   */
  private static RelNode keyed(RelNode side, List<Integer> keys, List<Boolean> strict, int number) {
    RexBuilder builder = side.getCluster().getRexBuilder();
    List<RexNode> columns = new ArrayList<>(builder.identityProjects(side.getRowType()));
    List<RexNode> nulls = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      RexNode key = builder.makeInputRef(side, keys.get(i));
      columns.add(
          key.getType().getSqlTypeName() == SqlTypeName.DECIMAL
              ? ExactArithmetic.decimal(builder, "key", key.getType(), List.of(key))
              : key);
      if (strict.get(i)) {
        nulls.add(builder.makeCall(SqlStdOperatorTable.IS_NULL, key));
      }
    }
    columns.add(
        builder.makeCall(
            SqlStdOperatorTable.CASE,
            RexUtil.composeDisjunction(builder, nulls),
            builder.makeExactLiteral(BigDecimal.valueOf(number)),
            builder.makeExactLiteral(BigDecimal.ZERO)));
    return project(
        side,
        columns,
        IntStream.range(0, columns.size()).mapToObj(i -> "side" + number + "_" + i).toList());
  }

  private static RelDataType typeOf(RelNode node, int column) {
    return node.getRowType().getFieldList().get(column).getType();
  }

  private static RelNode project(RelNode input, List<RexNode> columns, List<String> names) {
    return new BeamCalcRel(
        input.getCluster(),
        input.getCluster().traitSetOf(input.getConvention()),
        input,
        RexProgram.create(
            input.getRowType(), columns, null, names, input.getCluster().getRexBuilder()));
  }
}
