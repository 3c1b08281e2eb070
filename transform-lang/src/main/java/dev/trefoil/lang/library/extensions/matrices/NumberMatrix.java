package dev.trefoil.lang.library.extensions.matrices;

import dev.trefoil.lang.runtime.CtlError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A square matrix of numbers, decomposed. Its rows and columns are first scaled by powers of two,
 * which rounds nothing, so that whether it counts as singular does not depend on their units.
 */
final class NumberMatrix {
  /** For each row, the size of a pivot that rounding errors alone could leave. */
  private static final double NOISE = 1e-14;

  private final int side;
  private final int[] rowShifts;
  private final int[] columnShifts;
  private final LUDecomposition decomposition;

  NumberMatrix(List<? extends List<? extends Number>> rows) {
    side = MatrixShapes.side(rows);
    rowShifts = new int[side];
    columnShifts = new int[side];
    double[][] cells = new double[side][side];
    double[] largestInColumn = new double[side];
    for (int i = 0; i < side; i++) {
      double largest = 0;
      for (int j = 0; j < side; j++) {
        cells[i][j] = rows.get(i).get(j).doubleValue();
        if (!Double.isFinite(cells[i][j])) {
          throw new CtlError("the matrix has " + cells[i][j] + " in row " + i + ", column " + j);
        }
        largest = Math.max(largest, Math.abs(cells[i][j]));
      }
      rowShifts[i] = -Math.getExponent(largest);
      for (int j = 0; j < side; j++) {
        double size = Math.abs(Math.scalb(cells[i][j], rowShifts[i]));
        largestInColumn[j] = Math.max(largestInColumn[j], size);
      }
    }
    for (int j = 0; j < side; j++) {
      columnShifts[j] = -Math.getExponent(largestInColumn[j]);
      for (int i = 0; i < side; i++) {
        cells[i][j] = Math.scalb(cells[i][j], rowShifts[i] + columnShifts[j]);
      }
    }
    decomposition = new LUDecomposition(new Array2DRowRealMatrix(cells, false), NOISE * side);
  }

  double determinant() {
    int shift = Arrays.stream(rowShifts).sum() + Arrays.stream(columnShifts).sum();
    return Math.scalb(decomposition.getDeterminant(), -shift);
  }

  List<List<Double>> inverse() {
    DecompositionSolver solver = decomposition.getSolver();
    if (!solver.isNonSingular()) {
      throw MatrixShapes.singular();
    }
    RealMatrix scaled = solver.getInverse();
    List<List<Double>> inverse = new ArrayList<>(side);
    for (int i = 0; i < side; i++) {
      List<Double> row = new ArrayList<>(side);
      for (int j = 0; j < side; j++) {
        // Adding zero turns -0.0 into 0.0.
        row.add(Math.scalb(scaled.getEntry(i, j), columnShifts[i] + rowShifts[j]) + 0.0);
      }
      inverse.add(row);
    }
    return inverse;
  }
}
