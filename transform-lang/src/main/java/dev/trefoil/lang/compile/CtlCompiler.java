package dev.trefoil.lang.compile;

import dev.trefoil.lang.analysis.EffectAnalysis;
import dev.trefoil.lang.analysis.InputFieldAnalysis;
import dev.trefoil.lang.check.Checker;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.check.Declarations;
import dev.trefoil.lang.check.HostScope;
import dev.trefoil.lang.check.HostVariable;
import dev.trefoil.lang.check.NumericTextChecker;
import dev.trefoil.lang.check.SessionDeclarations;
import dev.trefoil.lang.codegen.JavaGenerator;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.ParsedScript;
import dev.trefoil.lang.syntax.Parser;
import dev.trefoil.lang.syntax.TypeSyntax;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Compiles CTL. Whatever the text is, the result is a program or diagnostics with positions. */
public final class CtlCompiler {
  /** The prefix of the message for a bug in the compiler. */
  public static final String INTERNAL_FAULT =
      "a fault in Trefoil stopped it from compiling this code";

  /** What Janino and the JVM say at their limits on constants, parameters and code. */
  private static final List<String> LIMIT_MESSAGES =
      List.of("JVM limit", "beyond 64 KB", "Too many");

  private final CompileEnvironment compileEnvironment;
  private final Map<String, String> parameters;

  /**
   * One of several expressions that are compiled together.
   *
   * @param condition whether it must be true or false
   */
  public record Formula(Snippet source, List<HostVariable> inputs, boolean condition) {}

  public CtlCompiler(CompileEnvironment compileEnvironment) {
    this.compileEnvironment = compileEnvironment;
    this.parameters = compileEnvironment.settings().parameters();
  }

  /** Compiles a script, of which the host may call the named functions. */
  public Checked<Compiled> script(Snippet source, Set<String> entries) {
    return compile(
        source.span(0, 0),
        (checker, diagnostics) ->
            checker.script(
                Parser.script(source, false, parameters, diagnostics),
                source.span(0, 0),
                List.of(),
                entries));
  }

  /**
   * Compiles a script whose top level takes the inputs, and returns its last expression's value.
   */
  public Checked<Compiled> calculation(Snippet source, List<HostVariable> inputs) {
    return calculation(source, inputs, Set.of());
  }

  /** A calculation of which the host may also call the named functions. */
  public Checked<Compiled> calculation(
      Snippet source, List<HostVariable> inputs, Set<String> entries) {
    return compile(
        source.span(0, 0),
        (checker, diagnostics) ->
            checker.script(
                Parser.script(source, true, parameters, diagnostics),
                source.span(0, 0),
                inputs,
                entries));
  }

  /** A calculation whose inputs have written types, which may name the script's records. */
  public Checked<Compiled> embedded(Snippet source, Map<String, Snippet> inputs) {
    return compile(
        source.span(0, 0),
        (checker, diagnostics) -> {
          Map<String, Optional<TypeSyntax>> types = new LinkedHashMap<>();
          inputs.forEach((name, type) -> types.put(name, Parser.type(type, diagnostics)));
          return checker.embedded(
              Parser.script(source, true, parameters, diagnostics), source.span(0, 0), types);
        });
  }

  /** Only parses a calculation. */
  public Checked<ParsedScript> parse(Snippet source) {
    Diagnostics diagnostics = new Diagnostics();
    ParsedScript script =
        DeepStack.call(() -> Parser.script(source, true, parameters, diagnostics));
    return diagnostics.conclude(() -> script);
  }

  /** Compiles expressions in which the input's fields are variables. Each is an entry, in order. */
  public Checked<Compiled> formulas(List<Formula> formulas, Span whole) {
    return formulas(formulas, List.of(), whole);
  }

  /**
   * As {@link #formulas(List, Span)}, but where positions are given each entry stores its value at
   * one of them, in the record that the host puts at the first output.
   */
  public Checked<Compiled> formulas(List<Formula> formulas, List<Integer> positions, Span whole) {
    Map<Integer, Integer> resultFields = new HashMap<>();
    return compile(
        whole,
        resultFields,
        (checker, diagnostics) -> {
          for (int i = 0; i < formulas.size(); i++) {
            Formula formula = formulas.get(i);
            Signature entry =
                checker.addExpression(
                    Parser.expression(formula.source(), parameters, diagnostics),
                    formula.inputs(),
                    formula.condition());
            if (!positions.isEmpty()) {
              resultFields.put(entry.id(), positions.get(i));
            }
          }
          return checker.expressions(whole);
        });
  }

  /** What a script declares, whatever its mistakes. Nothing is generated. */
  public Declarations outline(Snippet source) {
    Diagnostics ignored = new Diagnostics();
    Checker checker = new Checker(compileEnvironment, CompilingEvaluator::new, ignored);
    DeepStack.call(
        () ->
            checker.script(
                Parser.script(source, true, parameters, ignored),
                source.span(0, 0),
                List.of(),
                Set.of()));
    return checker.outline();
  }

  /** As {@link #outline(Snippet)}, for an expression in which the input's fields are variables. */
  public Declarations outline(Formula formula) {
    Diagnostics ignored = new Diagnostics();
    Checker checker = new Checker(compileEnvironment, CompilingEvaluator::new, ignored);
    DeepStack.call(
        () ->
            checker.addExpression(
                Parser.expression(formula.source(), parameters, ignored), formula.inputs(), false));
    return checker.outline();
  }

  /** The type of an expression that can see these declarations; empty if it has a mistake. */
  public Optional<Type> typeOf(
      Snippet source, List<HostVariable> variables, List<Signature> functions) {
    Diagnostics diagnostics = new Diagnostics();
    Type type =
        DeepStack.call(
            () ->
                new Checker(compileEnvironment, CompilingEvaluator::new, diagnostics)
                    .typeOf(
                        Parser.expression(source, parameters, diagnostics), variables, functions));
    return diagnostics.conclude(() -> type).value();
  }

  /**
   * Compiles an entry of a {@link InteractiveSession}, and hands over what is declared after it.
   */
  Checked<Compiled> entry(
      Snippet source, SessionDeclarations before, Consumer<SessionDeclarations> after) {
    return compile(
        source.span(0, 0),
        (checker, diagnostics) ->
            checker.entry(
                Parser.script(source, true, parameters, diagnostics),
                source.span(0, 0),
                before,
                after));
  }

  Checked<Compiled> evaluation(Snippet source, HostScope scope) {
    return compile(
        source.span(),
        (checker, diagnostics) ->
            checker.evaluation(Parser.expression(source, parameters, diagnostics), scope));
  }

  private Checked<Compiled> compile(
      Span whole, BiFunction<Checker, Diagnostics, TypedProgram> check) {
    return compile(whole, Map.of(), check);
  }

  private Checked<Compiled> compile(
      Span whole,
      Map<Integer, Integer> resultFields,
      BiFunction<Checker, Diagnostics, TypedProgram> check) {
    Diagnostics diagnostics = new Diagnostics();
    Optional<Compiled> compiled = Optional.empty();
    try {
      compiled =
          DeepStack.call(
              () ->
                  finish(
                      check.apply(
                          new Checker(compileEnvironment, CompilingEvaluator::new, diagnostics),
                          diagnostics),
                      resultFields,
                      diagnostics));
    } catch (RuntimeException e) {
      boolean limit =
          LIMIT_MESSAGES.stream()
              .anyMatch(
                  text ->
                      Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                          .anyMatch(cause -> String.valueOf(cause).contains(text)));
      diagnostics.error(
          whole,
          limit
              ? "this code is too large for the JVM; split it into several steps"
              : INTERNAL_FAULT + ": " + e);
    }
    return diagnostics.conclude(compiled::orElseThrow);
  }

  private Optional<Compiled> finish(
      TypedProgram program, Map<Integer, Integer> resultFields, Diagnostics diagnostics) {
    if (diagnostics.errorCount() > 0) {
      return Optional.empty();
    }
    NumericTextChecker.check(program, diagnostics);
    EffectAnalysis effects = new EffectAnalysis(program);
    effects.checkPurity(diagnostics);
    Executable executable =
        new Executable(
            JavaGenerator.generate(program, compileEnvironment.settings().onLoss(), resultFields),
            InputFieldAnalysis.fieldsRead(program, compileEnvironment.inputs()),
            resultFields.isEmpty()
                ? compileEnvironment
                : compileEnvironment.withPorts(
                    compileEnvironment.inputs(), List.of(new RecordType("Results", List.of()))));
    executable.load();
    return Optional.of(
        new Compiled(
            executable,
            program.routines().stream().filter(Routine::entry).map(Routine::signature).toList(),
            effects));
  }
}
