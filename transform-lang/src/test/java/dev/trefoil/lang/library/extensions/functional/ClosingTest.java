package dev.trefoil.lang.library.extensions.functional;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.check.HostVariable;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.StreamType;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A source may stand for an open file, so whatever stops reading it must close it. */
class ClosingTest {
  private static final String GENERATOR =
      "function stream[integer] echo(stream[integer] from) {"
          + " foreach (integer n : from) { if (n == 5) { return; } yield n; } } ";

  /** The numbers from 1 to 9. */
  private static final class Digits extends ItemSource<Integer> {
    private int read;
    private int closes;

    @Override
    public boolean advance() {
      assertThat(closes).as("closes before a read").isZero();
      if (read == 9) {
        return false;
      }
      current = ++read;
      return true;
    }

    @Override
    public void close() {
      closes++;
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          9 | s.toList();
          0 | s.take(0).toList();
          2 | s.map(n -> n).take(2).toList();
          1 | integer n; n <-- s.take(1);
          3 | s.takeWhile(n -> n < 3).toList();
          3 | s.findFirst(n -> n == 3);
          2 | s.any(n -> n == 2);
          2 | s.all(n -> n < 2);
          9 | s.reduce((a, b) -> a + b);
          9 | s.sortBy(n -> -n).take(1).toList();
          3 | s.drop(1).chunk(2).flatMap(c -> c).window(2).take(1).toList();
          2 | zipWith(s, [1], (a, b) -> a).toList();
          1 | zipWith([1], s, (a, b) -> a).toList();
          2 | toStream([1]).flatMap(n -> s).take(2).toList();
          2 | s.map(n -> 1 / (n - 2)).toList();
          2 | s.forEach(n -> 1 / (n - 2));
          2 | s.groupBy(n -> 1 / (n - 2));
          2 | s.fold(0, (a, n) -> 1 / (n - 2));
          2 | s.fold([0], (a, n) -> [1 / (n - 2)]);
          9 | foreach (integer n : s) {}
          1 | foreach (integer n : s) { break; }
          1 | foreach (integer n : s) { n / 0; }
          1 | [s].map(t -> { foreach (integer n : t) { return n; } return 0; });
          5 | echo(s).toList();
          2 | echo(echo(s)).take(2).toList();
          """)
  void readsNoMoreThanItNeedsAndClosesOnce(int needed, String code) {
    String script = GENERATOR + "try { " + code + " } catch (CTLException e) {}";
    Checked<Compiled> checked =
        new CtlCompiler(CompileEnvironment.of(Settings.DEFAULT))
            .calculation(
                Snippet.of("test.ctl", script),
                List.of(new HostVariable("s", new StreamType(Primitive.INTEGER))));
    assertThat(checked.value()).as(checked.render()).isPresent();
    Digits digits = new Digits();

    checked
        .value()
        .orElseThrow()
        .executable()
        .instantiate(line -> {})
        .invoke(TypedProgram.TOP_LEVEL, new Object[] {new CtlStream<>(digits)});

    assertThat(digits.read).as("items read").isEqualTo(needed);
    assertThat(digits.closes).as("closes").isEqualTo(1);
  }
}
