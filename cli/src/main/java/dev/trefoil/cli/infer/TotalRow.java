package dev.trefoil.cli.infer;

import dev.trefoil.connectors.files.csv.TotalLine;
import java.util.Arrays;
import java.util.OptionalLong;

/** Watches the rows of one file, to tell whether the last is a total of the others. */
final class TotalRow {
  /** The notation is not known yet, so each column is added up with either. */
  private static final String DECIMAL_MARKS = ".,";

  /** Fewer numbers add up by chance too often, as 1 and 2 do to 3. */
  private static final int FEWEST_ADDENDS = 3;

  /** By decimal mark and column, over the rows before the last. */
  private final double[][] sums;

  private final long[] addends;
  private final long[] filled;
  private final String[] last;
  private long rows;
  private long line;

  TotalRow(int columns) {
    sums = new double[DECIMAL_MARKS.length()][columns];
    addends = new long[columns];
    filled = new long[columns];
    last = new String[columns];
    Arrays.fill(last, "");
  }

  /** Starts a row, of which {@link #add} then takes every cell. */
  void startRow(long rowLine) {
    rows++;
    line = rowLine;
  }

  void add(int column, String cell) {
    String before = last[column];
    last[column] = cell;
    filled[column] += before.isEmpty() ? 0 : 1;
    for (int mark = 0; mark < sums.length; mark++) {
      double value = number(before, DECIMAL_MARKS.charAt(mark));
      sums[mark][column] += value;
      addends[column] += mark == 0 && value != 0 ? 1 : 0;
    }
  }

  /** The line of the last row, if it is called a total or holds a column's sum. */
  OptionalLong line() {
    boolean gap = false;
    for (int i = 0; i < last.length; i++) {
      gap |= last[i].isEmpty() && filled[i] == rows - 1;
    }
    for (int i = 0; i < last.length && rows > 1; i++) {
      if (TotalLine.isLabel(last[i])
          || (addends[i] >= FEWEST_ADDENDS - (gap ? 1 : 0) && holdsSum(i))) {
        return OptionalLong.of(line);
      }
    }
    return OptionalLong.empty();
  }

  private boolean holdsSum(int column) {
    for (int mark = 0; mark < sums.length; mark++) {
      double value = number(last[column], DECIMAL_MARKS.charAt(mark));
      if (value != 0 && Math.abs(value - sums[mark][column]) <= 1e-9 * Math.abs(value)) {
        return true;
      }
    }
    return false;
  }

  /** Roughly, past signs of currency and grouping. It is 0 for a word or a date. */
  private static double number(String cell, char decimalMark) {
    double digits = 0;
    double divisor = 1;
    boolean fraction = false;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        divisor *= fraction ? 10 : 1;
      } else if (Character.isLetter(c) || c == '/' || c == ':' || (c == '-' && digits > 0)) {
        return 0;
      } else {
        fraction |= c == decimalMark;
        divisor *= c == '-' ? -1 : 1;
      }
    }
    return digits / divisor;
  }
}
