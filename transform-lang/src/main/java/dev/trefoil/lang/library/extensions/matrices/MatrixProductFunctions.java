package dev.trefoil.lang.library.extensions.matrices;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Decimals;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.runtime.Variants;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Transposing and multiplying. */
public final class MatrixProductFunctions {
  /** Terms that cancel out keep their digits until the sum is complete. */
  private static final MathContext WORKING = new MathContext(200, RoundingMode.HALF_EVEN);

  private MatrixProductFunctions() {}

  @CtlFunction(
      "Turns a list of rows into the list of its columns. The items can be of any type, and null."
          + " Rows of different lengths fail.")
  @Example(code = "transpose([[\"a\", \"b\"], [\"c\", \"d\"]])", gives = "[[a, c], [b, d]]")
  @Example(code = "transpose([[1, 2], [3]])", fails = "ragged")
  public static <T> List<List<T>> transpose(List<List<T>> matrix) {
    int width = MatrixShapes.width(matrix, "matrix");
    List<List<T>> columns = new ArrayList<>(width);
    for (int j = 0; j < width; j++) {
      List<T> column = new ArrayList<>(matrix.size());
      for (List<T> row : matrix) {
        column.add(Values.copy(row.get(j)));
      }
      columns.add(column);
    }
    return columns;
  }

  @CtlFunction(
      name = "dot",
      value =
          "Multiplies two lists of one length item by item, and adds up the products. A null item"
              + " fails, and so does a result that is too large for an integer or a long.")
  @Example(code = "dot([2, 3], [10, 100])", gives = "320")
  public static int dotOfIntegers(List<Integer> first, List<Integer> second) {
    return dot(first, second, MatrixProductFunctions::integers);
  }

  @CtlFunction(name = "dot")
  public static long dotOfLongs(List<Long> first, List<Long> second) {
    return dot(first, second, MatrixProductFunctions::longs);
  }

  @CtlFunction(name = "dot")
  public static double dotOfNumbers(CallSite site, List<Double> first, List<Double> second) {
    return dot(first, second, (a, b) -> numbers(site, a, b));
  }

  @CtlFunction(name = "dot")
  @Example(code = "dot([2, 1], [4.95D, 0.10D])", gives = "10.00")
  public static BigDecimal dotOfDecimals(List<BigDecimal> first, List<BigDecimal> second) {
    return dot(first, second, MatrixProductFunctions::decimals);
  }

  @CtlFunction(
      name = "matrixMultiply",
      value =
          "The product of two matrices, each a list of rows. The first must have as many columns as"
              + " the second has rows. An empty or ragged matrix fails, as do a null item and a"
              + " result that is too large for an integer or a long.")
  @Example(code = "matrixMultiply([[0, 1], [1, 0]], [[5, 6], [7, 8]])", gives = "[[7, 8], [5, 6]]")
  public static List<List<Integer>> multiplyIntegers(
      List<List<Integer>> first, List<List<Integer>> second) {
    return multiply(first, second, MatrixProductFunctions::integers);
  }

  @CtlFunction(name = "matrixMultiply")
  public static List<List<Long>> multiplyLongs(List<List<Long>> first, List<List<Long>> second) {
    return multiply(first, second, MatrixProductFunctions::longs);
  }

  @CtlFunction(name = "matrixMultiply")
  public static List<List<Double>> multiplyNumbers(
      CallSite site, List<List<Double>> first, List<List<Double>> second) {
    return multiply(first, second, (a, b) -> numbers(site, a, b));
  }

  @CtlFunction(name = "matrixMultiply")
  public static List<List<BigDecimal>> multiplyDecimals(
      List<List<BigDecimal>> first, List<List<BigDecimal>> second) {
    return multiply(first, second, MatrixProductFunctions::decimals);
  }

  private static <T> T dot(List<T> first, List<T> second, BiFunction<List<T>, List<T>, T> inner) {
    if (first.size() != second.size()) {
      throw new CtlError(
          "the lists must have one length, but they have "
              + first.size()
              + " and "
              + second.size()
              + " items");
    }
    for (int i = 0; i < first.size(); i++) {
      if (first.get(i) == null || second.get(i) == null) {
        String which = first.get(i) == null ? "first" : "second";
        throw new CtlError("item " + i + " of the " + which + " list is null");
      }
    }
    return inner.apply(first, second);
  }

  private static <T> List<List<T>> multiply(
      List<List<T>> first, List<List<T>> second, BiFunction<List<T>, List<T>, T> inner) {
    int shared = MatrixShapes.filledWidth(first, "first matrix");
    int width = MatrixShapes.filledWidth(second, "second matrix");
    if (shared != second.size()) {
      throw new CtlError(
          "cannot multiply a "
              + first.size()
              + " by "
              + shared
              + " matrix with a "
              + second.size()
              + " by "
              + width
              + " one: the first must have as many columns as the second has rows");
    }
    List<List<T>> columns = transpose(second);
    List<List<T>> product = new ArrayList<>(first.size());
    for (List<T> row : first) {
      List<T> cells = new ArrayList<>(width);
      for (List<T> column : columns) {
        cells.add(inner.apply(row, column));
      }
      product.add(cells);
    }
    return product;
  }

  private static int integers(List<Integer> first, List<Integer> second) {
    return wholes(first, second, Integer.SIZE, "an integer").intValue();
  }

  private static long longs(List<Long> first, List<Long> second) {
    return wholes(first, second, Long.SIZE, "a long").longValue();
  }

  private static BigInteger wholes(
      List<? extends Number> first, List<? extends Number> second, int bits, String type) {
    // BigDecimal works in a long for as long as that is enough, which BigInteger does not.
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < first.size(); i++) {
      sum = sum.add(whole(first.get(i)).multiply(whole(second.get(i))));
    }
    BigInteger total = sum.toBigInteger();
    if (total.bitLength() >= bits) {
      throw new CtlError("the result " + total + " is too large for " + type);
    }
    return total;
  }

  private static BigDecimal whole(Number value) {
    if (value instanceof Integer || value instanceof Long) {
      return BigDecimal.valueOf(value.longValue());
    }
    throw Variants.mismatch("a whole number", value);
  }

  private static double numbers(
      CallSite site, List<? extends Number> first, List<? extends Number> second) {
    double sum = 0;
    for (int i = 0; i < first.size(); i++) {
      sum += first.get(i).doubleValue() * second.get(i).doubleValue();
    }
    return OverflowChecks.checked(site, "the sum of products", sum, List.of(first, second));
  }

  private static BigDecimal decimals(List<BigDecimal> first, List<BigDecimal> second) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < first.size(); i++) {
      sum = sum.add(first.get(i).multiply(second.get(i)), WORKING);
    }
    return sum.round(Decimals.CONTEXT);
  }
}
