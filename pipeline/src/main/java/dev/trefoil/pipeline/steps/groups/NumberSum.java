package dev.trefoil.pipeline.steps.groups;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CtlRecord;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sum or the mean of numbers, rounded once. It keeps the rounding error of each addition as a
 * further term (Shewchuk's expansion), so the order of the values makes no difference.
 */
final class NumberSum implements Accumulator {
  /** Terms below it cannot overflow, however many there are. */
  private static final double LARGE = 1e280;

  private final boolean mean;
  private double[] terms = new double[4];
  private int size;
  private BigDecimal large = BigDecimal.ZERO;

  /** The sum of the values that are infinite or not a number. */
  private double special;

  private long count;

  NumberSum(boolean mean) {
    this.mean = mean;
  }

  @Override
  public void add(CtlRecord record, int field) {
    if (record.get(field) instanceof Double value) {
      count++;
      if (Math.abs(value) < LARGE) {
        addTerm(value);
      } else if (Double.isFinite(value)) {
        large = large.add(new BigDecimal(value));
      } else {
        special += value;
      }
    }
  }

  private void addTerm(double value) {
    double total = value;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      double rounded = total + terms[i];
      double share = rounded - total;
      double error = (total - (rounded - share)) + (terms[i] - share);
      if (error != 0) {
        terms[kept++] = error;
      }
      total = rounded;
    }
    terms = kept == terms.length ? Arrays.copyOf(terms, 2 * kept) : terms;
    terms[kept] = total;
    size = kept + 1;
  }

  @Override
  public Object partial() {
    return List.of(count, special, large, Arrays.stream(terms, 0, size).boxed().toList());
  }

  @Override
  public void merge(@Nullable Object partial) {
    List<?> parts = (List<?>) requireNonNull(partial);
    count += (Long) parts.get(0);
    special += (Double) parts.get(1);
    large = large.add((BigDecimal) parts.get(2));
    ((List<?>) parts.get(3)).forEach(term -> addTerm((Double) term));
  }

  @Override
  public @Nullable Object result() {
    if (count == 0) {
      return null;
    }
    // One addition rounds once, so two terms need no decimals.
    double sum =
        size <= 2 && large.signum() == 0
            ? (size > 0 ? terms[0] : 0) + (size > 1 ? terms[1] : 0)
            : exactSum().doubleValue();
    if (special != 0 || !mean) {
      return special != 0 ? special : sum;
    }
    return Double.isFinite(sum)
        ? sum / count
        : exactSum().divide(BigDecimal.valueOf(count), MathContext.DECIMAL128).doubleValue();
  }

  boolean hasOnlyFiniteValues() {
    return special == 0;
  }

  private BigDecimal exactSum() {
    return Arrays.stream(terms, 0, size).mapToObj(BigDecimal::new).reduce(large, BigDecimal::add);
  }
}
