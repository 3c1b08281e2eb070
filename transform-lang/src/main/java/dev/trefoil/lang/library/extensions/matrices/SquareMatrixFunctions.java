package dev.trefoil.lang.library.extensions.matrices;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import java.math.BigDecimal;
import java.util.List;

/** Determinants and inverses. */
public final class SquareMatrixFunctions {
  private SquareMatrixFunctions() {}

  @CtlFunction(
      name = "determinant",
      value =
          "The determinant of a square matrix, which is a list of rows. Integers, longs and decimals"
              + " are worked out exactly and rounded once; numbers are faster. An empty or ragged"
              + " matrix fails, as does a null item.")
  @Example(code = "determinant([[3, 1], [4, 2]])", gives = "2.0")
  public static double determinantOfIntegers(CallSite site, List<List<Integer>> matrix) {
    return OverflowChecks.checked(
        site, "the determinant", new ExactMatrix(matrix).determinant().doubleValue(), matrix);
  }

  @CtlFunction(name = "determinant")
  public static double determinantOfLongs(CallSite site, List<List<Long>> matrix) {
    return OverflowChecks.checked(
        site, "the determinant", new ExactMatrix(matrix).determinant().doubleValue(), matrix);
  }

  @CtlFunction(
      name = "determinant",
      value = "It is 0 where only rounding errors set the matrix apart from a singular one.")
  public static double determinantOfNumbers(CallSite site, List<List<Double>> matrix) {
    return OverflowChecks.checked(
        site, "the determinant", new NumberMatrix(matrix).determinant(), matrix);
  }

  @CtlFunction(name = "determinant")
  public static BigDecimal determinantOfDecimals(List<List<BigDecimal>> matrix) {
    return new ExactMatrix(matrix).determinant();
  }

  @CtlFunction(
      name = "matrixInverse",
      value =
          "The inverse of a square matrix, which is a list of rows. Integers, longs and decimals are"
              + " worked out exactly and rounded once; numbers are faster. A singular, empty or"
              + " ragged matrix fails, as does a null item.")
  @Example(code = "matrixInverse([[3, 1], [4, 2]])", gives = "[[1.0, -0.5], [-2.0, 1.5]]")
  @Example(code = "matrixInverse([[1, 2], [2, 4]])", fails = "singular")
  public static List<List<Double>> inverseOfIntegers(List<List<Integer>> matrix) {
    return new ExactMatrix(matrix).inverse(BigDecimal::doubleValue);
  }

  @CtlFunction(name = "matrixInverse")
  public static List<List<Double>> inverseOfLongs(List<List<Long>> matrix) {
    return new ExactMatrix(matrix).inverse(BigDecimal::doubleValue);
  }

  @CtlFunction(
      name = "matrixInverse",
      value = "A matrix that only rounding errors set apart from a singular one fails too.")
  public static List<List<Double>> inverseOfNumbers(List<List<Double>> matrix) {
    return new NumberMatrix(matrix).inverse();
  }

  @CtlFunction(name = "matrixInverse")
  public static List<List<BigDecimal>> inverseOfDecimals(List<List<BigDecimal>> matrix) {
    return new ExactMatrix(matrix).inverse(cell -> cell);
  }
}
