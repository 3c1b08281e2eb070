package dev.trefoil.lang.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Ctl;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ChainFusionTest {
  private static final String PRELUDE =
      "string log; integer k = 3; integer[] shared = [1];"
          + " function integer noted(integer n) { log += \" \" + n; return n; } ";

  /** The same chain is run with a fold that is fused, and with one whose lambda is a variable. */
  @Property(seed = "3141", tries = 120)
  void aFusedChainDoesWhatItsStagesDo(
      @ForAll("items") List<String> items,
      @ForAll boolean streamed,
      @ForAll("stages") List<String> stages,
      @ForAll("folds") String fold) {
    String start =
        PRELUDE + "integer[] xs = " + items + "; function long(long, integer) f = " + fold + "; ";
    String chain = (streamed ? "toStream(xs)" : "xs") + String.join("", stages) + ".fold(1L, ";
    String end = ") : -1L, log, k, shared, xs]";

    String fused = Ctl.eval(start + "[" + chain + fold + end);

    assertThat(fused).startsWith("[").isEqualTo(Ctl.eval(start + "[" + chain + "f" + end));
  }

  @Provide
  Arbitrary<List<String>> items() {
    return Arbitraries.integers()
        .between(-9, 9)
        .injectNull(0.05)
        .map(n -> "" + n)
        .list()
        .ofMaxSize(8);
  }

  @Provide
  Arbitrary<List<String>> stages() {
    return Arbitraries.of(
            ".filter(n -> n != null)",
            ".filter(n -> n % 2 == 0)",
            ".filter(n -> n == 7 ? null : n != k)",
            ".filter(n -> noted(n) != 1)",
            ".map(n -> n ?? k)",
            ".map(n -> n * 3 - k)",
            ".map(n -> 50 / n)",
            ".map(n -> n == 2 ? null : n)",
            ".map(n -> k += n)",
            ".map(noted)",
            ".map(n -> \"#\" + n).map(length)",
            ".map(n -> [n, k]).map(pair -> pair[0])",
            ".map(n -> [n, 5]).filter(pair -> pop(pair) > 0).map(pair -> length(pair))",
            ".map(n -> shared).map(own -> length(append(own, 1)))")
        .list()
        .ofMaxSize(3);
  }

  @Provide
  Arbitrary<String> folds() {
    return Arbitraries.of(
        "(a, n) -> a * 31 + n", "(a, n) -> n == null ? a : a - n", "(a, n) -> a + noted(n) + k++");
  }

  @Test
  void quietChainsOnListsAndAnyOnStreamsOfNumbersBecomeLoops() {
    assertThat(java("[1].filter(n -> n > k).map(n -> n * 2).fold(0, (a, n) -> a + n)"))
        .doesNotContain("SelectionFunctions", "TransformFunctions", "FoldFunctions");
    assertThat(java("toStream([1]).map(noted).fold(0, (a, n) -> a + n)"))
        .doesNotContain("TransformFunctions", "FoldFunctions");
  }

  @Test
  void aLoopNeitherCopiesNorInspectsItsList() {
    String loop = "function integer f(integer[] xs) { return xs.fold(0, (a, n) -> a + n); }";

    assertThat(java(loop).lines().filter(line -> line.contains("Values.")))
        .hasSameSizeAs(java("").lines().filter(line -> line.contains("Values.")).toList());
  }

  @Test
  void otherChainsStayCalls() {
    assertThat(java("[1].map(noted).fold(0, (a, n) -> a + n)")).contains("FoldFunctions");
    assertThat(java("function integer(integer, integer) f = (a, n) -> a + n; [1].fold(0, f)"))
        .contains("FoldFunctions");
  }

  private static String java(String code) {
    return new CtlCompiler(CompileEnvironment.of(Settings.DEFAULT))
        .calculation(Snippet.of("test.ctl", PRELUDE + code), List.of())
        .value()
        .orElseThrow()
        .executable()
        .javaSource();
  }
}
