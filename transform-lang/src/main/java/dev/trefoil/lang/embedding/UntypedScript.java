package dev.trefoil.lang.embedding;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.check.HostVariable;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.syntax.ParsedScript;
import dev.trefoil.lang.syntax.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;

/**
 * A script of the JSR 223 engine. Its inputs have no types until it is given values, so it is
 * compiled once for each combination of types that it meets.
 */
final class UntypedScript extends CompiledScript {
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");
  private static final int MAX_VERSIONS = 64;

  private final CtlScriptEngine engine;
  private final Snippet source;
  private final Set<String> functions = new HashSet<>();

  /** The words that could refer to a binding. Other bindings are never looked at. */
  private final Set<String> freeWords = new LinkedHashSet<>();

  private final Map<List<HostVariable>, Checked<Compiled>> versions = new ConcurrentHashMap<>();

  UntypedScript(CtlScriptEngine engine, String name, String code) throws ScriptException {
    this.engine = engine;
    this.source = Snippet.of(name, code);
    WORD.matcher(code).results().forEach(word -> freeWords.add(word.group()));
    freeWords.removeIf(Keywords::isReserved);
    Checked<ParsedScript> parsed = new CtlCompiler(compileEnvironment()).parse(source);
    for (Stmt statement : parsed.value().orElseThrow(() -> compileError(parsed)).statements()) {
      if (statement instanceof Stmt.FunctionDeclaration function) {
        functions.add(function.name().text());
      } else if (statement instanceof Stmt.Declaration variable) {
        freeWords.remove(variable.name().text());
      }
    }
  }

  @Override
  public ScriptEngine getEngine() {
    return engine;
  }

  @Override
  public @Nullable Object eval(ScriptContext context) throws ScriptException {
    List<HostVariable> inputs = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    Map<String, String> unusable = new HashMap<>();
    for (String word : freeWords) {
      if (context.getAttributesScope(word) != -1) {
        try {
          Object value = ScriptEvaluation.asVariant(word, context.getAttribute(word));
          inputs.add(new HostVariable(word, ScriptEvaluation.typeOf(value)));
          values.add(value);
        } catch (IllegalArgumentException e) {
          // The word may only stand in a comment, or name a local variable.
          unusable.put(word, String.valueOf(e.getMessage()));
        }
      }
    }
    ScriptEvaluation run = new ScriptEvaluation(compiled(inputs, unusable), context);
    Object result = run.start(values);
    engine.declare(functions, run);
    return result;
  }

  private Compiled compiled(List<HostVariable> inputs, Map<String, String> unusable)
      throws ScriptException {
    if (versions.size() > MAX_VERSIONS) {
      versions.clear();
    }
    Checked<Compiled> checked = versions.computeIfAbsent(inputs, this::compile);
    for (Diagnostic diagnostic : checked.diagnostics()) {
      String reason = unusable.get(diagnostic.span().text());
      if (reason != null && diagnostic.isError()) {
        throw ScriptEvaluation.failure(
            List.of(ProblemConverter.of(Diagnostic.error(diagnostic.span(), reason, ""))), null);
      }
    }
    return checked.value().orElseThrow(() -> compileError(checked));
  }

  private Checked<Compiled> compile(List<HostVariable> inputs) {
    Diagnostics diagnostics = new Diagnostics();
    Optional<Compiled> compiled =
        diagnostics.absorb(
            new CtlCompiler(compileEnvironment()).calculation(source, inputs, functions));
    compiled.ifPresent(
        program ->
            ResultTypes.typeAs(Object.class, program.topLevel().result(), source, diagnostics));
    return diagnostics.conclude(compiled::orElseThrow);
  }

  private static CompileEnvironment compileEnvironment() {
    return CompileEnvironment.of(Settings.DEFAULT);
  }

  private static ScriptException compileError(Checked<?> checked) {
    return ScriptEvaluation.failure(
        checked.diagnostics().stream()
            .filter(Diagnostic::isError)
            .map(ProblemConverter::of)
            .toList(),
        null);
  }
}
