package dev.trefoil.lang.library.extensions.matrices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SquareMatrixFunctionsTest {
  private static final CallSite SITE =
      new CallSite(
          new Environment(Settings.DEFAULT, line -> {}), new SourceFile("test", "").span(0, 0));

  @Test
  void exactAndRoundedEliminationAgreeAndInvert() {
    Random random = new Random(11);
    int singular = 0;
    for (int round = 0; round < 500; round++) {
      int side = 1 + random.nextInt(6);
      List<List<Integer>> wholes =
          Stream.generate(() -> random.ints(side, -2, 3).boxed().toList())
              .<List<Integer>>map(ArrayList::new)
              .limit(side)
              .toList();
      List<List<Double>> numbers =
          wholes.stream().map(row -> row.stream().map(Integer::doubleValue).toList()).toList();
      double determinant = SquareMatrixFunctions.determinantOfIntegers(SITE, wholes);
      assertThat(SquareMatrixFunctions.determinantOfNumbers(SITE, numbers))
          .isCloseTo(determinant, within(1e-9));
      if (determinant == 0) {
        singular++;
        assertThatThrownBy(() -> SquareMatrixFunctions.inverseOfIntegers(wholes))
            .hasMessageContaining("singular");
        assertThatThrownBy(() -> SquareMatrixFunctions.inverseOfNumbers(numbers))
            .hasMessageContaining("singular");
      } else {
        assertInverse(numbers, SquareMatrixFunctions.inverseOfIntegers(wholes));
        assertInverse(numbers, SquareMatrixFunctions.inverseOfNumbers(numbers));
      }
    }
    assertThat(singular).isBetween(20, 250);
  }

  private static void assertInverse(List<List<Double>> matrix, List<List<Double>> inverse) {
    List<List<Double>> product = MatrixProductFunctions.multiplyNumbers(SITE, matrix, inverse);
    for (int i = 0; i < matrix.size(); i++) {
      for (int j = 0; j < matrix.size(); j++) {
        assertThat(product.get(i).get(j)).as("%s", matrix).isCloseTo(i == j ? 1 : 0, within(1e-9));
      }
    }
  }
}
