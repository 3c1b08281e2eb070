package dev.trefoil.lang.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fields take the compact way and variables do not, so the two must give the same. */
class CompactDecimalWriterTest {
  private static final RecordType IN =
      new RecordType(
          "In",
          List.of(
              Field.of("a", Primitive.DECIMAL),
              Field.of("b", Primitive.DECIMAL),
              Field.of("n", Primitive.LONG)));
  private static final RecordType OUT =
      new RecordType(
          "Out",
          List.of(
              Field.of("any", Primitive.DECIMAL),
              Field.of("sized", Primitive.DECIMAL).withDigits(new Digits(17, 2)),
              Field.of("text", Primitive.STRING)));
  private static final long[] EDGES = {
    0, 1, 100, 1L << 31, 536_870_912, 1L << 57, 1L << 58, 100_000_000_000_000_000L, Long.MAX_VALUE
  };

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$out.0.any = @a * @b + @n;",
        "$out.0.any = -@a - @b;",
        "$out.0.sized = @n * @a * 0.21D;",
        "$out.0.sized = @a + 5;",
        "$out.0.sized = @n;",
        "$out.0.text = '' + (@a - @b * 1.50D);",
        "$out.0.text = '' + (@a < @b) + (@a >= @n) + (@a * 2 > 0.5D);",
        "$out.0.text = '' + (@a == @b) + (@a != 1.00D) + (@n == 1L) + isnull(@n);"
      })
  void givesWhatBigDecimalsGive(String statement) {
    Compiled compact = compile(statement.replace("@", "$in.0."));
    Compiled plain =
        compile(
            "decimal a = $in.0.a; decimal b = $in.0.b; long n = $in.0.n;"
                + statement.replace("@", ""));
    assertThat(compact.executable().javaSource()).contains("CompactDecimals");
    assertThat(plain.executable().javaSource()).doesNotContain("CompactDecimals");
    Random random = new Random(statement.hashCode());
    for (int i = 0; i < 3000; i++) {
      CtlRecord input = input(random);
      assertThat(outcome(compact, input)).as("%s", input).isEqualTo(outcome(plain, input));
    }
  }

  private static Compiled compile(String body) {
    String code = "function void run() { " + body + " }";
    return new CtlCompiler(
            CompileEnvironment.of(Settings.DEFAULT).withPorts(List.of(IN), List.of(OUT)))
        .script(Snippet.of(new SourceFile("test.ctl", code)), Set.of("run"))
        .value()
        .orElseThrow();
  }

  private static CtlRecord input(Random random) {
    CtlRecord record = new CtlRecord(IN);
    for (int i = 0; i < IN.size(); i++) {
      long value =
          (EDGES[random.nextInt(EDGES.length)] + random.nextInt(3) - 1)
              * (random.nextBoolean() ? 1 : -1);
      int scale = random.nextInt(4) == 0 ? random.nextInt(24) - 2 : random.nextInt(3);
      boolean primitive = random.nextBoolean();
      if (random.nextInt(20) == 0) {
        record.setNull(i);
      } else if (i == 2 && primitive) {
        record.setLong(i, value);
      } else if (i == 2) {
        record.setSlot(i, value);
      } else if (primitive && CompactDecimals.of(value, scale) != CompactDecimals.NONE) {
        record.setCompactDecimal(i, CompactDecimals.of(value, scale));
      } else {
        record.setSlot(i, BigDecimal.valueOf(value, scale));
      }
    }
    return record;
  }

  /** The fields with their scales, the losses and the error. */
  private static List<Object> outcome(Compiled compiled, CtlRecord input) {
    List<Object> seen = new ArrayList<>();
    Program program = compiled.executable().instantiate(Console.STANDARD);
    program.environment().reportLossesTo((place, loss) -> seen.add(loss.message().get()));
    program.inputs[0] = input;
    try {
      program.invoke(compiled.named("run").get(0).id());
    } catch (CtlError error) {
      seen.add(error.getMessage().replace("$in.0.", ""));
    }
    for (int i = 0; i < OUT.size(); i++) {
      seen.add(program.outputs[0].get(i));
    }
    return seen;
  }
}
