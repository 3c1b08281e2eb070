package dev.trefoil.lang.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Steps;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortsTest {
  private static final RecordType SALE = Steps.type("Sale", "string item", "integer qty");
  private static final RecordType LINE = Steps.type("Line", "long qty", "string item");
  private static final RecordType NOTE = Steps.type("Note", "string text");
  private static final CompileEnvironment ENVIRONMENT =
      CompileEnvironment.of(Settings.DEFAULT)
          .withRecords(Map.of("Sale", SALE, "Line", LINE))
          .withPorts(List.of(SALE), List.of(LINE, NOTE));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$out.0.item = $in.0.item; $out.0.qty = $in.0.qty;",
        "$out.0.1 = $in.0.0; $out.0.0 = $in.0.1;",
        "$out.0.* = $in.0.*;",
        "$out.0.*=$in.0;",
        "$0.item = $0.item; $0.qty = $0.1;",
        "$0.* = $0.*;",
        "$Line.item = $Sale.item; $Line.0 = $Sale.1;",
        "$Line.* = $Sale.*;",
        "$out.Line.* = $in.Sale.*;",
        "$item = $item; $qty = $qty;",
        "copyByName($out.0, $in.0);",
        "$out.0.copyByName($in.0.*);",
        "Line line; line.* = $in.0.*; $out.0 = line;",
        "Sale sale = $in.0; $in.0.qty = 0; $out.0.* = sale.*;",
        "$out.1.text = $in.0.item; $out.0.item = $out.1.text; $out.0.qty += 3;",
        "foreach (string f : ['qty', 'item']) $out.0[f] = $in.0[f];",
        "evalExpression('$out.0.* = $in.0.*');"
      })
  void everyFormReachesThePorts(String mapping) {
    Compiled step = Steps.compile(ENVIRONMENT, transform(mapping));
    Program program = step.executable().instantiate(line -> {});

    for (String item : List.of("tea", "jam")) {
      program.inputs[0] = Steps.record(SALE, item, 3);
      program.outputs[0] = new CtlRecord(LINE);
      program.invoke(step.named("transform").get(0).id());

      assertThat(Variants.items(program.outputs[0])).isEqualTo(List.of(3L, item));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          $out.2.text = ""; | there is no output port 2
          $out.text = ""; | write $out.0.text
          printErr($in); | write $in.0
          printErr($in.0.2); | its fields count from 0 to 1
          printErr($in.0.qyt); | did you mean 'qty'?
          $out.0 = $in.0; | a.* = b.*
          $out.0.* = 1; | expected a record
          return 0; } function boolean init() { printErr($in.0); | no record is at the input in init()
          """)
  void aMistakeIsNamed(String mapping, String message) {
    assertThat(Steps.check(ENVIRONMENT, transform(mapping)).render()).contains(message);
  }

  @Test
  void aDeclaredRecordHidesASchemaWithAWarning() {
    Checked<Compiled> checked =
        Steps.check(ENVIRONMENT, "Sale s; s.own = 1; record Sale { long own; }");

    assertThat(checked.value()).isPresent();
    assertThat(checked.render()).startsWith("warning: this hides the schema 'Sale'");
  }

  private static String transform(String mapping) {
    return "function integer transform() { " + mapping + " return ALL; }";
  }
}
