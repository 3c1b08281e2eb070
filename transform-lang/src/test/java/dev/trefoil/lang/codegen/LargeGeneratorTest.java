package dev.trefoil.lang.codegen;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Ctl;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeGeneratorTest {
  private static final int SECTIONS = 150;

  /** Each kind of statement yields, and each kind of jump crosses from one method to another. */
  private static final String SECTION =
      """
      try {
        yield #;
        switch (round) {
          case 0: yield 1 / (# % 2);
          case 1: foreach (integer n : toStream([7, 8])) { yield n; break; } break;
          default: if (# == 120) { return; }
        }
      } catch (CTLException e) { yield -1; }
      if (round == 1 && # == 90) { continue; }
      """;

  @Test
  void aGeneratorThatIsSplitIntoMethodsResumesAtEveryYield() {
    String body =
        IntStream.range(0, SECTIONS).mapToObj(i -> SECTION.replace("#", "" + i)).collect(joining());
    String code =
        "function stream[integer] g() { foreach (integer round : 0..3) { "
            + body
            + "} } g().toList()";
    String java =
        new CtlCompiler(CompileEnvironment.of(Settings.DEFAULT))
            .calculation(Snippet.of("test.ctl", code), List.of())
            .value()
            .orElseThrow()
            .executable()
            .javaSource();

    List<Integer> expected = new ArrayList<>();
    for (int i = 0; i < SECTIONS; i++) {
      expected.addAll(i % 2 == 0 ? List.of(i, -1) : List.of(i, 1, 7));
    }
    IntStream.rangeClosed(0, 90).forEach(i -> expected.addAll(List.of(i, 7)));
    IntStream.rangeClosed(0, 120).forEach(expected::add);

    assertThat(java).contains("part9()");
    assertThat(Ctl.eval(code)).isEqualTo(expected.toString());
  }
}
