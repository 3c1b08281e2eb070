package dev.trefoil.lang.library.extensions.functional;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.compile.Executable;
import dev.trefoil.lang.runtime.Closure;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.TypedProgram;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FoldFunctionsTest {
  /** A copy for each item would make the fold quadratic. */
  @Test
  void aTotalThatIsChangedInPlaceIsNotCopiedBetweenItems() {
    Set<Object> totals = Collections.newSetFromMap(new IdentityHashMap<>());

    List<Integer> result =
        FoldFunctions.<Integer, List<Integer>>fold(
            RangeFunctions.range(1, 100),
            new ArrayList<>(),
            (total, item) -> {
              totals.add(total);
              requireNonNull(total).add(item);
              return total;
            });

    assertThat(result).isEqualTo(RangeFunctions.range(1, 100));
    assertThat(totals).hasSize(1);
  }

  @Test
  void addingToTheTotalCompilesToNoCopy() {
    assertThat(java("[1].fold([0], (xs, n) -> n > 0 ? xs + [n] : xs)")).doesNotContain("copyOf");
    assertThat(java("[1].fold([0], (xs, n) -> { xs += [n]; return xs; })"))
        .doesNotContain("copyOf");
    assertThat(java("[[1]].reduce((xs, ys) -> { return xs + ys; })")).doesNotContain("copyOf");
    assertThat(java("[[1]].map(xs -> xs + [2])")).contains("copyOf");
  }

  private static String java(String code) {
    return compile(code).javaSource();
  }

  private static Executable compile(String code) {
    return new CtlCompiler(CompileEnvironment.of(Settings.DEFAULT))
        .calculation(Snippet.of("test.ctl", code), List.of())
        .value()
        .orElseThrow()
        .executable();
  }

  @Test
  void aLambdaGivesBackTheVeryListThatItAppendedTo() {
    String code = "function integer[](integer[], integer) f = (xs, n) -> append(xs, n); f";
    Object lambda = compile(code).instantiate(line -> {}).invoke(TypedProgram.TOP_LEVEL);
    List<Integer> total = new ArrayList<>();

    assertThat(((Closure) requireNonNull(lambda)).call(total, 1)).isSameAs(total);
  }
}
