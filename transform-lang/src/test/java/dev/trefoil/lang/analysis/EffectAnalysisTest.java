package dev.trefoil.lang.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Steps;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.runtime.LookupSchema;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffectAnalysisTest {
  private static final RecordType ROW = Steps.type("Row", "string text", "integer n");
  private static final CompileEnvironment ENVIRONMENT =
      CompileEnvironment.of(Settings.DEFAULT)
          .withRecords(Map.of("Row", ROW))
          .withPorts(List.of(ROW), List.of(ROW))
          .withLookups(Map.of("Rows", new LookupSchema(ROW, List.of("n"))))
          .withSequences(Set.of("Ids"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          integer g; | g = $in.0.n; $out.0.n = g; |
          integer g; | $out.0.n = ++g; | writes the global 'g'
          integer g; | if ($in.0.n > 0) g = 1; $out.0.n = g; | writes the global 'g'
          integer g; function void postExecute() { printErr(g); } | g = 1; | writes the global 'g'
          integer g; | [1].forEach(n -> { g += n; }); | writes the global 'g'
          integer[] g; function void add(integer[] xs) { xs.push(1); } | add(g); | writes the global 'g'
          integer[] g; function function integer[]() hold(integer[] c) { return () -> c; } | append(hold(g)(), 1); | writes the global 'g'
          integer[] g; function function integer[]() hold(integer[] c) { return () -> c; } | integer[] own; appendAll(hold(own)(), hold(g)()); |
          integer[] g; function function integer() size(integer[] c) { return () -> length(c); } function integer() f = size(g); | $out.0.n = f(); |
          integer[] g; function function integer() size(integer[] c) { return () -> length(c); } function integer() f = size(g); | $out.0.n = f(); clear(g); g[0] = 1; | writes the global 'g'
          map[string, integer[]] g = {"a" -> [1]}; | integer[] own = g[$in.0.text]; append(own, 1); sort(getKeys(g)); g["a"].map(n -> n + 1).reverse(); |
          Row g; function integer(integer) f = n -> n; | resetRecord(g); setIntValue(g, "n", f(1)); $out.0.* = g.*; |
          integer[] g; | clear(g); g += [1]; |
          integer[] g; | clear(g); if ($in.0.n > 0) g = null; | writes the global 'g'
          date g = today(); | printErr(g); | calls today()
          ; | $out.0.n = sequence(Ids).next(); | calls sequence(Ids).next()
          ; | lookup(Rows).put($in.0); | calls lookup(Rows).put()
          ; | $out.0.text = lookup(Rows).get(1).text; |
          ; | Row r = lookup(Rows).get(1); while (r != null) r = lookup(Rows).next(); |
          ; | if ($in.0.n > 0) lookup(Rows).get(1); lookup(Rows).next(); | may go on with another record's search of lookup(Rows)
          """)
  void oneFunctionCarriesStateOrNot(String globals, String body, @Nullable String reason) {
    Compiled step = Steps.compile(ENVIRONMENT, globals + function("transform", body));

    Optional<Reason> state =
        step.effects().state(List.of(), step.named("transform"), step.named("postExecute"));

    assertThat(state.map(Reason::action)).isEqualTo(Optional.ofNullable(reason));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          string[] g; | g = split($in.0.text, ","); | $out.0.text = g[0]; | ; | false
          string[] g; | if ($in.0.n == 0) return 0; g = ["a"]; | $out.0.text = g[0]; | ; | true
          integer g; | printErr(g); | g = 1; | ; | true
          integer g; | g = 1; | ; | printErr(g); | true
          integer g; function integer countOnError() { return 1; } | g = 1 / $in.0.n; | $out.0.n = g; | ; | true
          integer g; | g++; | $out.0.n = g; | g = 0; | false
          decimal g; | g += 1; | ; | g = 0; | false
          string g = "-"; | g += "a"; | ; | g = "-"; | false
          string g = null; | g += "a"; | ; | g = null; | false
          const long START = 5; long g = START; | g++; | ; | g = START; | false
          integer g; function boolean init() { g = 1; return true; } | g++; | ; | g = 1; | false
          integer g; function void wipe() { g = 0; } | g++; | ; | wipe(); | false
          string[] g; | g.append("a"); | ; | clear(g); | false
          map[string, long] g = {}; | g["a"] = length(g); | ; | g = {}; | false
          Row g; | g.n += 1; | ; | resetRecord(g); | false
          Row g; | g.n += 1; | ; | g.* = null; | false
          integer g = 7; | g++; | ; | g = 0; | true
          string g; | g += "a"; | ; | g = null; | true
          integer g; integer h; | h = g + 1; | ; | g = h; h = 0; | true
          integer g; | g++; | ; | if (g > 9) g = 0; | true
          integer g; | g++; | g = 0; | ; | true
          string[] g = ["a"]; | g.append("a"); | ; | clear(g); | true
          string[] g; | g.append("a"); | ; | clear(g); g.append("b"); | true
          variant g = []; | g.append("a"); | ; | g = {}; | true
          integer g; function boolean init() { g = 1; return true; } | g++; | ; | g = 0; | true
          ; | lookup(Rows).count(1); | lookup(Rows).next(); | ; | false
          """)
  void phasesShareScratch(
      String globals, String count, String transform, String clean, boolean state) {
    Compiled step =
        Steps.compile(
            ENVIRONMENT,
            globals
                + function("count", count)
                + function("transform", transform)
                + function("clean", clean));
    List<Phase> phases =
        List.of(
            new Phase(step.named("count").get(0), step.named("countOnError"), Phase.Runs.SURELY),
            new Phase(step.named("transform").get(0), List.of(), Phase.Runs.PERHAPS),
            new Phase(step.named("clean").get(0), List.of(), Phase.Runs.FINALLY));

    assertThat(step.effects().stateInPhases(step.named("init"), phases, List.of()).isPresent())
        .isEqualTo(state);
  }

  private static String function(String name, String body) {
    return " function integer " + name + "() { " + body + " return OK; }";
  }
}
