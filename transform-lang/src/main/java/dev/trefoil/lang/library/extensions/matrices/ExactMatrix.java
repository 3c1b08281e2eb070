package dev.trefoil.lang.library.extensions.matrices;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Decimals;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.types.Primitive;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A square matrix of whole numbers or decimals, reduced by Bareiss's method, which never rounds.
 */
final class ExactMatrix {
  /** Each item becomes a whole number, so an exponent turns into that many digits. */
  private static final int MAX_EXPONENT = 1000;

  private final int side;
  private final BigDecimal[][] cells;

  /** The power of ten that makes every item whole. */
  private final int scale;

  ExactMatrix(List<? extends List<? extends Number>> rows) {
    side = MatrixShapes.side(rows);
    cells = new BigDecimal[side][side];
    int largest = 0;
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < side; j++) {
        BigDecimal cell =
            (BigDecimal) requireNonNull(Values.widen(rows.get(i).get(j), Primitive.DECIMAL));
        if (cell.scale() > MAX_EXPONENT || cell.scale() < -MAX_EXPONENT) {
          throw new CtlError(
              "the exponent of " + Display.quoted(cell) + " is too large for a matrix");
        }
        cells[i][j] = cell;
        largest = Math.max(largest, cell.scale());
      }
    }
    scale = largest;
  }

  BigDecimal determinant() {
    return new BigDecimal(reduce(wholeRows(side), false), scale * side, Decimals.CONTEXT);
  }

  <T> List<List<T>> inverse(Function<BigDecimal, T> convert) {
    BigInteger[][] rows = wholeRows(2 * side);
    if (reduce(rows, true).signum() == 0) {
      throw MatrixShapes.singular();
    }
    BigDecimal divisor = new BigDecimal(rows[side - 1][side - 1]);
    List<List<T>> inverse = new ArrayList<>(side);
    for (BigInteger[] row : rows) {
      List<T> items = new ArrayList<>(side);
      for (int j = side; j < row.length; j++) {
        BigDecimal dividend = new BigDecimal(row[j]).movePointRight(scale);
        items.add(convert.apply(Decimals.divide(dividend, divisor)));
      }
      inverse.add(items);
    }
    return inverse;
  }

  /** The scaled rows, followed by those of the identity matrix where the width has room. */
  private BigInteger[][] wholeRows(int width) {
    BigInteger[][] rows = new BigInteger[side][width];
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < width; j++) {
        rows[i][j] =
            j < side
                ? cells[i][j].movePointRight(scale).toBigIntegerExact()
                : BigInteger.valueOf(j - side == i ? 1 : 0);
      }
    }
    return rows;
  }

  /**
   * Eliminates in place, and gives the determinant. With {@code upwards}, the columns past the
   * square end up as the inverse times the last pivot.
   */
  private BigInteger reduce(BigInteger[][] rows, boolean upwards) {
    BigInteger previous = BigInteger.ONE;
    boolean negated = false;
    for (int k = 0; k < side; k++) {
      int found = k;
      while (found < side && rows[found][k].signum() == 0) {
        found++;
      }
      if (found == side) {
        return BigInteger.ZERO;
      }
      BigInteger[] pivotRow = rows[found];
      rows[found] = rows[k];
      rows[k] = pivotRow;
      negated ^= found != k;
      for (int i = upwards ? 0 : k + 1; i < side; i++) {
        BigInteger[] row = rows[i];
        if (i != k) {
          for (int j = k + 1; j < row.length; j++) {
            row[j] =
                pivotRow[k]
                    .multiply(row[j])
                    .subtract(row[k].multiply(pivotRow[j]))
                    .divide(previous);
          }
        }
      }
      previous = pivotRow[k];
    }
    return negated ? previous.negate() : previous;
  }
}
