package dev.trefoil.sql;

import dev.trefoil.lang.runtime.Decimals;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Set;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.CoderRegistry;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.extensions.sql.impl.UdafImpl;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.rel.core.AggregateCall;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.SqlIdentifier;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.SqlKind;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.type.ReturnTypes;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.type.SqlTypeName;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG without loss. Beam's own wrap an integer that is too large, cut a mean to ten digits,
 * and add numbers in whatever order they come.
 */
final class ExactAggregate extends Combine.CombineFn<Object, ExactAggregate.Total, Object> {
  private static final long serialVersionUID = 1;
  private static final Set<SqlKind> KINDS = EnumSet.of(SqlKind.SUM, SqlKind.SUM0, SqlKind.AVG);
  private static final Set<SqlTypeName> TYPES =
      EnumSet.of(SqlTypeName.INTEGER, SqlTypeName.BIGINT, SqlTypeName.DECIMAL, SqlTypeName.DOUBLE);

  private final SqlKind kind;
  private final SqlTypeName type;

  /** Infinities and NaNs, which no decimal holds, are added up by themselves. */
  record Total(BigDecimal sum, double infinite, long count) implements Serializable {
    Total plus(Total other) {
      return new Total(sum.add(other.sum), infinite + other.infinite, count + other.count);
    }
  }

  private ExactAggregate(SqlKind kind, SqlTypeName type) {
    this.kind = kind;
    this.type = type;
  }

  static AggregateCall insteadOf(AggregateCall call) {
    if (call.hasFilter() || call.hasCollation()) {
      // Beam would ignore a FILTER or an order without a word.
      throw new UnsupportedOperationException(
          "an aggregate function can have no FILTER and no order; use CASE, as in SUM(CASE WHEN ... THEN 1 ELSE 0 END)");
    }
    SqlKind kind = call.getAggregation().getKind();
    SqlTypeName type = call.getType().getSqlTypeName();
    if (!KINDS.contains(kind) || !TYPES.contains(type)) {
      return call;
    }
    return AggregateCall.create(
        new SqlUserDefinedAggFunction(
            new SqlIdentifier(call.getAggregation().getName(), SqlParserPos.ZERO),
            SqlKind.OTHER_FUNCTION,
            ReturnTypes.explicit(call.getType()),
            null,
            null,
            new UdafImpl<>(new ExactAggregate(kind, type)),
            false,
            false,
            Optionality.FORBIDDEN),
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.getCollation(),
        call.getType(),
        call.getName());
  }

  @Override
  public Total createAccumulator() {
    return new Total(BigDecimal.ZERO, 0, 0);
  }

  @Override
  public Total addInput(Total total, @Nullable Object value) {
    if (value instanceof Double number) {
      return total.plus(
          Double.isFinite(number)
              ? new Total(new BigDecimal(number), 0, 1)
              : new Total(BigDecimal.ZERO, number, 1));
    }
    return value == null
        ? total
        : total.plus(
            new Total(
                value instanceof BigDecimal decimal
                    ? decimal
                    : BigDecimal.valueOf(((Number) value).longValue()),
                0,
                1));
  }

  @Override
  public Total mergeAccumulators(Iterable<Total> totals) {
    Total all = createAccumulator();
    for (Total total : totals) {
      all = all.plus(total);
    }
    return all;
  }

  @Override
  public @Nullable Object extractOutput(Total total) {
    if (total.count() == 0 && kind != SqlKind.SUM0) {
      return null;
    }
    BigDecimal exact =
        kind == SqlKind.AVG
            ? Decimals.divide(total.sum(), BigDecimal.valueOf(total.count()))
            : total.sum();
    if (type == SqlTypeName.DECIMAL) {
      return exact;
    }
    if (type == SqlTypeName.DOUBLE) {
      if (total.infinite() != 0) {
        return total.infinite();
      }
      if (Double.isInfinite(exact.doubleValue())) {
        throw new ArithmeticException("the sum is too large for DOUBLE");
      }
      return exact.doubleValue();
    }
    BigInteger whole = exact.toBigInteger();
    if (whole.bitLength() >= (type == SqlTypeName.INTEGER ? Integer.SIZE : Long.SIZE)) {
      throw new ArithmeticException(
          "the sum "
              + whole
              + " is too large for "
              + type
              + "; add up CAST(... AS "
              + (type == SqlTypeName.INTEGER ? "BIGINT" : "DECIMAL")
              + ")");
    }
    if (type == SqlTypeName.INTEGER) {
      return whole.intValue();
    }
    return whole.longValue();
  }

  @Override
  public Coder<Total> getAccumulatorCoder(CoderRegistry registry, Coder<Object> input) {
    return SerializableCoder.of(Total.class);
  }
}
