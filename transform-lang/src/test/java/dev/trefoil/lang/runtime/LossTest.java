package dev.trefoil.lang.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.TypedProgram;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What counts as a loss, and what each policy makes of it. */
class LossTest {
  private static final String START =
      """
      integer top = 2147483647; integer low = -2147483648;
      long big = 9223372036854775807L; long least = -big - 1; long odd = 9007199254740993L;
      record R { decimal d; number n; decimal[] ds; } R r;
      record S { number d; long n; } S s;
      """;

  private final List<String> losses = new ArrayList<>();

  private Program program(String code, OnLoss policy) {
    Checked<Compiled> checked =
        new CtlCompiler(CompileEnvironment.of(Settings.DEFAULT.withOnLoss(policy)))
            .calculation(Snippet.of("test", START + code), List.of());
    assertThat(checked.value()).as(checked.render()).isPresent();
    Program program = checked.value().get().executable().instantiate(line -> {});
    program.environment().reportLossesTo((place, loss) -> losses.add(loss.message().get()));
    return program;
  }

  private String result(String code, OnLoss policy) {
    Program program = program(code, policy);
    return program.text(program.invoke(TypedProgram.TOP_LEVEL));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          50000 * 50000 | integer overflow: 50000 * 50000 gives -1794967296
          top + 1 | integer overflow: 2147483647 + 1 gives -2147483648
          top++; top | integer overflow
          --low | integer overflow
          top *= 2 | integer overflow
          -low | integer overflow: -(-2147483648)
          low / -1 | integer overflow
          abs(low) | integer overflow: abs(-2147483648)
          big + 1 | long overflow
          -least | long overflow
          least / -1 | long overflow
          abs(least) | long overflow
          [top, 1].toStream().map(x -> x + 0).fold(0, (a, b) -> a + b) | integer overflow
          evalExpression("top + 1") | integer overflow
          1e308 * 10 | number overflow: 1.0E308 * 10.0 gives Infinity
          1e308 / 0.1 | number overflow
          sum([1e308, 1e308]) | number overflow: the sum gives Infinity
          product([1e308, 10.0].toStream()) | number overflow
          stdDev([1e308, -1e300]) | number overflow
          dot([1e308], [10.0]) | number overflow
          determinant([[1e200, 0.0], [0.0, 1e200]]) | number overflow
          pow(10, 400) | number overflow
          exp(1000) | number overflow
          convertUnit(1e308, "km", "m") | number overflow
          pow(4D, 0.5D) | the exponent 0.5 of a decimal is cut to 0
          1D * big * big | decimal overflow
          number n = odd; n | 9007199254740993 becomes the number 9.007199254740992E15
          number n = 9007199254740993L; n | becomes the number
          big * 1.0 | becomes the number
          s.n = odd; r.n = s.n | becomes the number
          s.n = odd; r.* = s.*; r | becomes the number
          setValue(r, "n", odd); r | becomes the number
          variant2record({"n" -> 0.12345678901234567891D}, r); r | becomes the number
          r.d = 0.12345678901D | 0.12345678901 is cut to 0.1234567890 in field 'd', a decimal(32,10)
          r.ds = [1D / 3] | is cut to
          s.d = 1.0 / 3; r.* = s.*; r | is cut to
          s.d = 1.0 / 3; copyByName(r, s); r | is cut to
          s.d = 1.0 / 3; copyByPosition(r, s); r | is cut to
          setDecimalValue(r, "d", 1D / 3); r | is cut to
          setValue(r, "d", 1D / 3); r | is cut to
          map2record({"d" -> 1D / 3}, r); r | is cut to
          variant v = r; v["d"] = 1D / 3; v | is cut to
          """)
  void aLossKeepsItsResultAndIsToldOrRejected(String code, String message) {
    String unchecked = result(code, OnLoss.IGNORE);
    assertThat(losses).isEmpty();
    assertThat(result(code, OnLoss.WARN)).isEqualTo(unchecked);
    assertThat(losses).singleElement().asString().contains(message);
    assertThatThrownBy(() -> result(code, OnLoss.REJECT))
        .isInstanceOf(CtlError.class)
        .hasMessage(losses.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1L * 50000 * 50000 | 2500000000
          -9223372036854775808L | -9223372036854775808
          7 / 2 + low % -1 | 3
          1.0 / 0 * 2 | Infinity
          round(1D / 3 * 100 + 1000, 2) | 1033.33
          r.d = round(1D / 3, 2) | 0.3300000000
          r.d = 0.500000000000000D | 0.5000000000
          number n = odd + 1; n | 9.007199254740994E15
          decimal2integer(2.9D) | 2
          bitLShift(top, 1) | -2
          avg([1e308, 1e308]) | 1.0E308
          avg([-1e308, -1e308].toStream()) | -1.0E308
          median([1e308, 1e308]) | 1.0E308
          sum([1e308, 1e308, -1e308]) | 1.0E308
          sum([1.0 / 0, 1.0]) | Infinity
          (top + 1) : 0 | 0
          """)
  void whatIsExactOrAskedForPasses(String code, String expected) {
    assertThat(result(code, OnLoss.REJECT)).isEqualTo(expected);
  }

  @Test
  void wholeNumbersOverflowJustWhereTheExactResultDoesNotFit() {
    Program p = program("0", OnLoss.WARN);
    Random random = new Random(7);
    for (int i = 0; i < 20_000; i++) {
      long a = random.nextLong() >> random.nextInt(2) * random.nextInt(64);
      long b = random.nextLong() >> random.nextInt(2) * random.nextInt(64);
      agree(a, b, BigInteger::add, () -> CheckedArithmetic.add(a, b, p, 0), 64);
      agree(a, b, BigInteger::subtract, () -> CheckedArithmetic.subtract(a, b, p, 0), 64);
      agree(a, b, BigInteger::multiply, () -> CheckedArithmetic.multiply(a, b, p, 0), 64);
      int x = (int) a;
      int y = (int) b;
      agree(x, y, BigInteger::add, () -> CheckedArithmetic.add(x, y, p, 0), 32);
      agree(x, y, BigInteger::subtract, () -> CheckedArithmetic.subtract(x, y, p, 0), 32);
      agree(x, y, BigInteger::multiply, () -> CheckedArithmetic.multiply(x, y, p, 0), 32);
    }
  }

  private void agree(
      long a, long b, BinaryOperator<BigInteger> model, LongSupplier real, int bits) {
    losses.clear();
    BigInteger exact = model.apply(BigInteger.valueOf(a), BigInteger.valueOf(b));
    assertThat(real.getAsLong()).isEqualTo(bits == 32 ? exact.intValue() : exact.longValue());
    assertThat(losses).hasSize(exact.bitLength() < bits ? 0 : 1);
  }
}
