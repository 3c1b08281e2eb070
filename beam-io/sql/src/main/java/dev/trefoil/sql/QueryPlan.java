package dev.trefoil.sql;

import dev.trefoil.beam.rows.NativeOperation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.extensions.sql.impl.BeamSqlEnv;
import org.apache.beam.sdk.extensions.sql.impl.rel.BeamRelNode;
import org.apache.beam.sdk.extensions.sql.impl.rel.BeamSqlRelUtils;
import org.apache.beam.sdk.extensions.sql.impl.schema.BeamPCollectionTable;
import org.apache.beam.sdk.extensions.sql.meta.BeamSqlTable;
import org.apache.beam.sdk.extensions.sql.meta.provider.ReadOnlyTableProvider;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.RelFieldCollation;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.RelNode;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.Aggregate;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.Calc;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.Join;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.Sort;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexBuilder;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexLiteral;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexProgram;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.type.SqlTypeName;

/**
 * Beam SQL's plan of a query. It is applied here, and not by {@code SqlTransform}, to learn the
 * order that the query asks for and to correct what would give wrong results.
 */
final class QueryPlan {
  private final PCollectionList<Row> inputs;
  private final RelNode root;

  QueryPlan(String sql, Map<String, Integer> tables, PCollectionList<Row> inputs) {
    Map<String, BeamSqlTable> named = new LinkedHashMap<>();
    tables.forEach((name, input) -> named.put(name, new BeamPCollectionTable<>(inputs.get(input))));
    this.inputs = inputs;
    this.root =
        corrected(
            BeamSqlEnv.builder(new ReadOnlyTableProvider("inputs", named))
                .setPipelineOptions(inputs.getPipeline().getOptions())
                .build()
                .parseQuery(sql));
  }

  private static RelNode corrected(RelNode node) {
    List<RelNode> sources = node.getInputs().stream().map(QueryPlan::corrected).toList();
    if (node instanceof Join join) {
      return JoinKeys.of(join, sources.get(0), sources.get(1));
    }
    if (node instanceof Calc calc) {
      return calc.copy(calc.getTraitSet(), sources.get(0), exact(calc));
    }
    if (node instanceof Aggregate grouping) {
      return grouping.copy(
          grouping.getTraitSet(),
          sources.get(0),
          grouping.getGroupSet(),
          grouping.getGroupSets(),
          grouping.getAggCallList().stream().map(ExactAggregate::insteadOf).toList());
    }
    return sources.equals(node.getInputs()) ? node : node.copy(node.getTraitSet(), sources);
  }

  private static RexProgram exact(Calc calc) {
    RexBuilder builder = calc.getCluster().getRexBuilder();
    RexProgram program = calc.getProgram();
    ExactArithmetic exact = new ExactArithmetic(builder);
    return RexProgram.create(
        program.getInputRowType(),
        exact.apply(program.expandList(program.getProjectList())),
        program.getCondition() == null
            ? null
            : exact.apply(program.expandLocalRef(program.getCondition())),
        program.getOutputRowType(),
        builder);
  }

  /** These include the columns that only an ORDER BY names, which come last. */
  List<String> columns() {
    return root.getRowType().getFieldNames();
  }

  PCollection<Row> apply(String name) {
    // The rows are sorted later in any case. Beam's own sort knows no decimals, and breaks no ties.
    RelNode work = root instanceof Sort sort ? sort.getInput() : root;
    return inputs.apply(name, new Planned((BeamRelNode) work));
  }

  private static final class Planned extends PTransform<PCollectionList<Row>, PCollection<Row>> {
    private static final long serialVersionUID = 1;
    private final transient BeamRelNode work;

    Planned(BeamRelNode work) {
      this.work = work;
    }

    @Override
    public PCollection<Row> expand(PCollectionList<Row> tables) {
      return BeamSqlRelUtils.toPCollection(tables.getPipeline(), work);
    }
  }

  List<NativeOperation.Order> order() {
    return root instanceof Sort sort
        ? sort.getCollation().getFieldCollations().stream()
            .map(
                by ->
                    new NativeOperation.Order(
                        by.getFieldIndex(),
                        by.getDirection().isDescending(),
                        by.nullDirection == RelFieldCollation.NullDirection.FIRST))
            .toList()
        : List.of();
  }

  /** The OFFSET of the whole query. */
  long offset() {
    return root instanceof Sort sort && sort.offset != null ? RexLiteral.intValue(sort.offset) : 0;
  }

  /** The LIMIT of the whole query. */
  long limit() {
    return root instanceof Sort sort && sort.fetch != null
        ? RexLiteral.intValue(sort.fetch)
        : Long.MAX_VALUE;
  }

  void show(NumericTextUses uses) {
    uses.visit(root);
  }

  boolean hasDecimalKey() {
    return hasDecimalKey(root);
  }

  private static boolean hasDecimalKey(RelNode node) {
    return (node instanceof Aggregate grouping
            && grouping.getGroupSet().asList().stream()
                .anyMatch(
                    key ->
                        node.getInput(0)
                                .getRowType()
                                .getFieldList()
                                .get(key)
                                .getType()
                                .getSqlTypeName()
                            == SqlTypeName.DECIMAL))
        || node.getInputs().stream().anyMatch(QueryPlan::hasDecimalKey);
  }
}
