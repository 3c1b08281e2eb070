package dev.trefoil.lang.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Steps;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.runtime.LookupSchema;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** {@code -Dmutants=200000} makes it a long search. */
class MutationTest {
  private static final RecordType ROW = Steps.type("Row", "string text", "integer n");
  static final CompileEnvironment ENVIRONMENT =
      CompileEnvironment.of(Settings.DEFAULT)
          .withRecords(Map.of("Row", ROW))
          .withPorts(List.of(ROW), List.of(ROW))
          .withLookups(Map.of("Rows", new LookupSchema(ROW, List.of("n"))))
          .withSequences(Set.of("Ids"));

  @Test
  void aMutatedProgramCompilesOrIsRefusedAtAPosition() throws IOException {
    Mutator mutator = new Mutator();
    int count = Integer.getInteger("mutants", 2000);
    int compiled = 0;
    for (int seed = 0; seed < count; seed++) {
      String code = mutator.mutant(seed);
      Checked<Compiled> checked = Steps.check(ENVIRONMENT, code);

      assertThat(checked.render()).as(code).doesNotContain(CtlCompiler.INTERNAL_FAULT);
      assertThat(checked.diagnostics())
          .as(code)
          .allMatch(each -> each.span().end() <= code.length());
      assertThat(checked.diagnostics().stream().anyMatch(Diagnostic::isError))
          .as(code)
          .isEqualTo(checked.value().isEmpty());
      compiled += checked.value().isPresent() ? 1 : 0;
    }
    assertThat(compiled).as("mutants that reach the generator").isBetween(count / 5, count * 4 / 5);
  }
}
