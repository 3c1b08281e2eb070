package dev.trefoil.pipeline.steps.groups;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * An exact sum of any numbers. It keeps the rounding error of each addition as a further term
 * (Shewchuk's expansion), so the order of the values makes no difference.
 */
final class FloatExpansion {
  /** Terms below it cannot overflow, however many there are. */
  static final double LARGE = 1e280;

  private double[] terms = new double[4];
  private int size;
  private BigDecimal large = BigDecimal.ZERO;

  /** The sum of the values that are infinite or not a number. */
  private double special;

  /** What {@code a + b} has lost by being rounded to {@code sum}. */
  static double roundingError(double a, double b, double sum) {
    double share = sum - a;
    return (a - (sum - share)) + (b - share);
  }

  void add(double value) {
    if (Math.abs(value) < LARGE) {
      addTerm(value);
    } else if (Double.isFinite(value)) {
      large = large.add(new BigDecimal(value));
    } else {
      special += value;
    }
  }

  private void addTerm(double value) {
    double total = value;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      double rounded = total + terms[i];
      double error = roundingError(total, terms[i], rounded);
      if (error != 0) {
        terms[kept++] = error;
      }
      total = rounded;
    }
    terms = kept == terms.length ? Arrays.copyOf(terms, 2 * kept) : terms;
    terms[kept] = total;
    size = kept + 1;
  }

  /** Its state, as a value that can be shuffled. */
  List<?> parts() {
    return List.of(special, large, Arrays.stream(terms, 0, size).boxed().toList());
  }

  void addParts(List<?> parts) {
    special += (Double) parts.get(0);
    large = large.add((BigDecimal) parts.get(1));
    ((List<?>) parts.get(2)).forEach(term -> addTerm((Double) term));
  }

  /** Zero if all its values were finite. */
  double special() {
    return special;
  }

  /** The sum of the finite values. */
  BigDecimal exact() {
    return Arrays.stream(terms, 0, size).mapToObj(BigDecimal::new).reduce(large, BigDecimal::add);
  }
}
