package dev.trefoil.lang;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.ReturnCode;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs transformations as CloverDX users write them. Comments in each name its ports ({@code in},
 * {@code out}), its records ({@code given}), and the port and record of each result ({@code
 * gives}).
 */
class TransformationsTest {
  @TestFactory
  Stream<DynamicTest> eachGivesItsRecords() throws IOException {
    return Ctl.files("transformations", ".ctl").stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.getFileName().toString(), () -> check(Files.readString(file))));
  }

  private static void check(String code) {
    RecordType input = ports(code, "in").get(0);
    Compiled step =
        Steps.compile(
            CompileEnvironment.of(Settings.DEFAULT).withPorts(List.of(input), ports(code, "out")),
            code);
    Program program = step.executable().instantiate(line -> {});
    program.invoke(TypedProgram.TOP_LEVEL);
    List<String> results = new ArrayList<>();
    for (String values : comments(code, "given")) {
      program.inputs[0] = Steps.record(input, valuesOf(values).toArray());
      boolean normalizes = !step.named("count").isEmpty();
      int count = normalizes ? call(step, program, "count") : 1;
      for (int i = 0; i < count; i++) {
        Stream.of(program.outputs).forEach(CtlRecord::reset);
        int port = transform(step, program, i);
        if (port != ReturnCode.SKIP.value()) {
          port = port == ReturnCode.ALL.value() ? 0 : port;
          results.add(port + " " + program.text(program.outputs[port]));
        }
      }
      step.named("clean").forEach(clean -> program.invoke(clean.id()));
    }

    assertThat(results).isNotEmpty().containsExactlyElementsOf(comments(code, "gives"));
  }

  private static int transform(Compiled step, Program program, int index) {
    try {
      return call(step, program, "transform", index);
    } catch (CtlError error) {
      if (step.named("transformOnError").isEmpty()) {
        throw error;
      }
      return call(step, program, "transformOnError", error.getMessage(), "");
    }
  }

  private static int call(Compiled step, Program program, String name, Object... arguments) {
    return (Integer) requireNonNull(program.invoke(step.named(name).get(0).id(), arguments));
  }

  private static List<?> valuesOf(String list) {
    Compiled values =
        new CtlCompiler(CompileEnvironment.of(Settings.DEFAULT))
            .calculation(Snippet.of("given", "variant values = " + list + "; values"), List.of())
            .value()
            .orElseThrow();
    return Variants.list(
        values.executable().instantiate(line -> {}).invoke(TypedProgram.TOP_LEVEL));
  }

  private static List<RecordType> ports(String code, String side) {
    return comments(code, side).stream()
        .map(fields -> Steps.type(side, fields.split(", ", -1)))
        .toList();
  }

  private static List<String> comments(String code, String key) {
    String start = "// " + key + ": ";
    return code.lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .toList();
  }
}
