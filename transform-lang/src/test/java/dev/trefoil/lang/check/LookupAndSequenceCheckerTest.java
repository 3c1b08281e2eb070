package dev.trefoil.lang.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Steps;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.LookupSchema;
import dev.trefoil.lang.runtime.LookupTable;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Sequence;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.types.RecordType;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LookupAndSequenceCheckerTest {
  private static final RecordType PART =
      Steps.type("Part", "string code", "decimal size", "string name", "string[] tags");
  private static final LookupSchema BY_CODE = new LookupSchema(PART, List.of("code"));
  private static final LookupSchema BY_SIZE = new LookupSchema(PART, List.of("code", "size"));
  private static final List<CtlRecord> PARTS =
      List.of(
          Steps.record(PART, "b", new BigDecimal("2.50"), "bolt", new ArrayList<>(List.of("zinc"))),
          Steps.record(PART, "n", BigDecimal.ONE, "nut"),
          Steps.record(PART, "b", BigDecimal.TEN, "big bolt"),
          Steps.record(PART, null, null, "scrap"));
  private static final CompileEnvironment ENVIRONMENT =
      CompileEnvironment.of(Settings.DEFAULT)
          .withRecords(Map.of("Part", PART))
          .withLookups(Map.of("Parts", BY_CODE, "Sized", BY_SIZE))
          .withSequences(Set.of("Ids", "month", "Huge"));

  private final LookupTable parts = LookupTable.of(BY_CODE, PARTS);

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          lookup(Parts).get("b").name ==> bolt
          lookup(Parts).get("x") ==> <null>
          lookup(Parts).get(null).name ==> scrap
          lookup(Parts).get("x")?.name ?? "none" ==> none
          lookup(Parts).get("x").name : "none" ==> none
          lookup(Parts).get("x").name ==> lookup(Parts).get("x") is null, but a field of it is needed
          [lookup(Parts).count("b"), lookup(Parts).count("x")] ==> [2, 0]
          lookup(Parts).get("b"); [lookup(Parts).next()?.name, lookup(Parts).next()?.name] ==> [big bolt, null]
          lookup(Parts).count("b"); lookup(Parts).next().name ==> bolt
          lookup(Parts).get("b"); lookup(Sized).get("n", 1); lookup(Parts).next().name ==> big bolt
          lookup(Parts).next() ==> lookup(Parts).next() needs a get() or a count() before it
          [lookup(Sized).get("b", 2.5).name, lookup(Sized).get("b", 10).name] ==> [bolt, big bolt]
          Part p; p.* = lookup(Parts).get("n").*; p.name ==> nut
          Part p; p.code = "b"; p.name = "new"; lookup(Parts).put(p); p.name = "later"; lookup(Parts).count("b"); lookup(Parts).next(); lookup(Parts).next(); lookup(Parts).next().name ==> new
          lookup(Parts).put(null) ==> lookup(Parts).put() needs a value for its record
          evalExpression("lookup(Parts).get('n').name") ==> nut
          [sequence(Ids).current(), sequence(Ids).next(), sequence(Ids).next(), sequence(Ids).current()] ==> [100, 100, 110, 110]
          sequence(Ids).next(); sequence(Ids).next(); [sequence(Ids).reset(), sequence(Ids).next()] ==> [100, 100]
          sequence(Ids, string).next() + sequence(Ids, long).next() + sequence(month, integer).next() ==> 1001101
          sequence(Huge).next() ==> does not fit an integer; draw it with sequence(Huge, long)
          sequence(Huge, long).next(); sequence(Huge, long).next() ==> the sequence Huge has no value after 9223372036854775807
          function string lookup(string s) { return s; } string Parts = "own"; lookup(Parts).length() ==> 3
          lookup(Prats).get("b") ==> did you mean 'Parts'?
          lookup("Parts").get("b") ==> a lookup is named by a bare word
          lookup(Parts) ==> a call must follow lookup(...)
          lookup(Parts).find("b") ==> a lookup has no function 'find'
          lookup(Parts).get(1) ==> expected a string, but this is an integer
          lookup(Sized).get("b") ==> 'get' takes 2 arguments: code, size
          lookup(Parts).get("b").nmae ==> Part has no field 'nmae'
          record Q { string code; } Q q; lookup(Parts).put(q) ==> expected a Part, but this is a Q
          sequence(Ids, date).next() ==> a sequence gives an integer, a long or a string
          sequence(Ids).next(1) ==> 'next' takes no arguments
          integer id = sequence(Ids, long).next(); ==> expected an integer, but this is a long
          pure function integer f() { return sequence(Ids).next(); } ==> 'f' is pure, but it calls sequence(Ids).next()
          """)
  void lookupsAndSequencesBehaveAsSpecified(String code, String expected) {
    String actual = run(code);
    if (actual.startsWith("error: ")) {
      assertThat(actual).contains(expected).doesNotContain(CtlCompiler.INTERNAL_FAULT);
      assertThat(expected).hasSizeGreaterThan(18);
    } else {
      assertThat(actual).isEqualTo(expected);
    }
  }

  @Test
  void noProgramCanChangeASharedTable() {
    String read = "[lookup(Parts).count('b'), lookup(Parts).get('b')]";
    String before = run(read);

    String changed =
        run(
            """
            function void spoil(Part p) { p.name = "spoilt"; }
            lookup(Parts).get("b").name = "spoilt";
            lookup(Parts).get("b").tags[0] = "spoilt";
            append(lookup(Parts).get("b").tags, "spoilt");
            spoil(lookup(Parts).get("b"));
            lookup(Parts).count("b");
            spoil(lookup(Parts).next());
            lookup(Parts).put(lookup(Parts).get("b"));
            lookup(Parts).count("b")
            """);

    assertThat(changed).isEqualTo("3");
    assertThat(run(read)).isEqualTo(before).contains("bolt", "[zinc]");
  }

  private String run(String code) {
    Checked<Compiled> checked =
        new CtlCompiler(ENVIRONMENT).calculation(Snippet.of("test.ctl", code), List.of());
    if (checked.value().isEmpty()) {
      return checked.render();
    }
    Program program = checked.value().get().executable().instantiate(line -> {});
    Environment environment = program.environment();
    environment.supply("Parts", parts);
    environment.supply("Sized", LookupTable.of(BY_SIZE, PARTS));
    environment.supply("Ids", new Sequence(100, 10));
    environment.supply("month", new Sequence(1, 1));
    environment.supply("Huge", new Sequence(Long.MAX_VALUE, 1));
    try {
      return Display.printed(program.invoke(TypedProgram.TOP_LEVEL), ZoneOffset.UTC);
    } catch (CtlError error) {
      return "error: " + error.getMessage();
    }
  }
}
