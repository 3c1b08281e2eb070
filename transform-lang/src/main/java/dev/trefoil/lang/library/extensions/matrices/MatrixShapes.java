package dev.trefoil.lang.library.extensions.matrices;

import dev.trefoil.lang.runtime.CtlError;
import java.util.List;

/** Checks the shapes of matrices. Rows and columns count from 0, as a list's items do. */
final class MatrixShapes {
  private MatrixShapes() {}

  /** The length that every row has. */
  static int width(List<? extends List<?>> rows, String name) {
    int width = 0;
    for (int i = 0; i < rows.size(); i++) {
      List<?> row = rows.get(i);
      if (row == null) {
        throw new CtlError("row " + i + " of the " + name + " is null");
      }
      if (i > 0 && row.size() != width) {
        throw new CtlError(
            "the "
                + name
                + " is ragged: row "
                + i
                + " has the length "
                + row.size()
                + ", but row 0 has "
                + width);
      }
      width = row.size();
    }
    return width;
  }

  /** As {@link #width}, for a matrix that must have a value everywhere. */
  static int filledWidth(List<? extends List<?>> rows, String name) {
    int width = width(rows, name);
    if (width == 0) {
      throw new CtlError("the " + name + " is empty");
    }
    for (int i = 0; i < rows.size(); i++) {
      int column = rows.get(i).indexOf(null);
      if (column >= 0) {
        throw new CtlError("the " + name + " has a null in row " + i + ", column " + column);
      }
    }
    return width;
  }

  /** The number of rows, which must be that of the columns. */
  static int side(List<? extends List<?>> rows) {
    int width = filledWidth(rows, "matrix");
    if (width != rows.size()) {
      throw new CtlError("the matrix must be square, but it is " + rows.size() + " by " + width);
    }
    return width;
  }

  static CtlError singular() {
    return new CtlError("the matrix is singular, so it has no inverse");
  }
}
