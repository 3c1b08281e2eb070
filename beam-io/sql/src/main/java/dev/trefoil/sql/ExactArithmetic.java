package dev.trefoil.sql;

import java.util.List;
import java.util.Map;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.type.RelDataType;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexBuilder;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexCall;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexNode;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rex.RexShuttle;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.SqlIdentifier;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.SqlKind;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.SqlOperator;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.type.ReturnTypes;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.type.SqlTypeName;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.validate.SqlUserDefinedFunction;

/**
 * Rewrites expressions so that they change no value in silence. To Calcite, each of Beam's decimals
 * has the greatest precision and no digit after the point, so it would cut the fraction off
 * wherever two types meet. Its whole numbers would wrap.
 */
final class ExactArithmetic extends RexShuttle {
  private static final Map<SqlKind, SqlOperator> CHECKED =
      Map.of(
          SqlKind.PLUS, SqlStdOperatorTable.CHECKED_PLUS,
          SqlKind.MINUS, SqlStdOperatorTable.CHECKED_MINUS,
          SqlKind.TIMES, SqlStdOperatorTable.CHECKED_MULTIPLY);

  private final RexBuilder builder;

  ExactArithmetic(RexBuilder builder) {
    this.builder = builder;
  }

  @Override
  public RexNode visitCall(RexCall original) {
    RexCall call = (RexCall) super.visitCall(original);
    RelDataType type = call.getType();
    if (type.getSqlTypeName() == SqlTypeName.DECIMAL) {
      int greatest = builder.getTypeFactory().getTypeSystem().getMaxPrecision(SqlTypeName.DECIMAL);
      if (call.getKind() == SqlKind.CAST && type.getPrecision() == greatest) {
        return decimal(builder, "of", type, call.getOperands());
      }
      if (call.getKind() == SqlKind.DIVIDE) {
        return decimal(builder, "divide", type, call.getOperands());
      }
    }
    SqlOperator checked = CHECKED.get(call.getKind());
    return checked != null
            && call.getOperands().stream().map(RexNode::getType).allMatch(SqlTypeUtil::isIntType)
        ? builder.makeCall(type, checked, call.getOperands())
        : call;
  }

  /** A call of a method of {@link ExactDecimals}. */
  static RexNode decimal(
      RexBuilder builder, String method, RelDataType type, List<RexNode> operands) {
    return builder.makeCall(
        type,
        new SqlUserDefinedFunction(
            new SqlIdentifier(method, SqlParserPos.ZERO),
            SqlKind.OTHER_FUNCTION,
            ReturnTypes.explicit(type),
            null,
            null,
            ScalarFunctionImpl.create(ExactDecimals.class, method)),
        operands);
  }
}
