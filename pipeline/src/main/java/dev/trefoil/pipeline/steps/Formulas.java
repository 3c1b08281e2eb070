package dev.trefoil.pipeline.steps;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.compile.Executable;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.config.CodeObserver;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The CTL expressions of one step, in which the input's fields are variables. */
public record Formulas(
    Executable code,
    List<Type> types,
    List<Integer> entries,
    boolean changesInput,
    @Nullable Reason state)
    implements Serializable {
  public static final Key LANGUAGE =
      Key.optional(
          "language",
          new Shape.Choice(List.of("ctl", "generic")),
          "`ctl`, which is the default. Beam YAML's `generic` is read as CTL.");

  private static final Key EXPRESSION =
      Key.required("expression", Shape.Simple.CODE, "A CTL expression.");
  private static final String USE_CTL = "write a CTL expression";

  /** The keys of an expression that is not bare. */
  public static final List<Key> KEYS =
      List.of(
          EXPRESSION,
          Key.lacking("callable", USE_CTL),
          Key.lacking("path", USE_CTL),
          Key.lacking("name", USE_CTL),
          Key.lacking("output_type", "the type is inferred from the expression"));

  /** Refuses the languages that Beam YAML has and Trefoil lacks. */
  public static void checkLanguage(Section config) {
    config
        .get(LANGUAGE)
        .filter(language -> !Set.of("ctl", "generic").contains(language.text()))
        .ifPresent(
            language -> {
              throw language.mistake(
                  "Trefoil does not support the language '" + language.text() + "'",
                  "write CTL, and leave 'language' out");
            });
  }

  /** The text of an expression, bare or under its key. */
  public static Snippet source(Setting value) {
    boolean keyed =
        value.isMapping()
            && !value.entries().isEmpty()
            && value.entries().stream().noneMatch(entry -> entry.node().isNull());
    return (keyed ? value.section("an expression", KEYS).require(EXPRESSION) : value).code();
  }

  /** With {@code conditions}, each must be true or false. */
  public static Formulas compile(StepSetup setup, List<Snippet> sources, boolean conditions) {
    return compile(setup, sources, conditions, List.of());
  }

  /** Expressions that each store their value at a position of an output record. */
  public static Formulas compileFields(
      StepSetup setup, List<Snippet> sources, List<Integer> positions) {
    return compile(setup, sources, false, positions);
  }

  private static Formulas compile(
      StepSetup setup, List<Snippet> sources, boolean conditions, List<Integer> positions) {
    checkLanguage(setup.config());
    CompileEnvironment environment =
        setup.environment().withPorts(List.of(setup.input().type()), List.of());
    sources.forEach(
        source ->
            setup
                .config()
                .loading()
                .observer()
                .found(new CodeObserver.Site(source, environment, true, List.of())));
    CtlCompiler compiler = new CtlCompiler(environment);
    List<CtlCompiler.Formula> formulas =
        sources.stream()
            .map(source -> new CtlCompiler.Formula(source, List.of(), conditions))
            .toList();
    Compiled compiled =
        setup
            .diagnostics()
            .absorb(compiler.formulas(formulas, positions, setup.step().span()))
            .orElseThrow(ConfigException::new);
    List<Signature> entries = compiled.entries().subList(1, compiled.entries().size());
    return new Formulas(
        compiled.executable(),
        entries.stream().map(Signature::result).toList(),
        entries.stream().map(Signature::id).toList(),
        compiled.effects().changesInput(),
        compiled.effects().state(List.of(), entries, List.of()).orElse(null));
  }

  /**
   * Compiles the one expression under a key, whose type must pass a test; {@code wanted} says which
   * do.
   */
  public static Formulas compile(StepSetup setup, Key key, String wanted, Predicate<Type> fits) {
    Setting setting = setup.config().require(key);
    Formulas formulas = compile(setup, List.of(source(setting)), false);
    if (!fits.test(formulas.types().get(0))) {
      throw setting.mistake(
          "'"
              + key.name()
              + "' must give "
              + wanted
              + ", but this is of type "
              + formulas.types().get(0),
          "");
    }
    return formulas;
  }
}
