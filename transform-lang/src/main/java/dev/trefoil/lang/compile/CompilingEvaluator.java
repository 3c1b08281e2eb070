package dev.trefoil.lang.compile;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.check.HostScope;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.ExpressionEvaluator;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.TypedProgram;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code evalExpression}. Each text is compiled once, and kept in the bounded cache.
 */
final class CompilingEvaluator
    implements ExpressionEvaluator, ArgumentCompiler<String, Program, Void, Program> {
  private static final long serialVersionUID = 1;

  private final HostScope scope;

  CompilingEvaluator(HostScope scope) {
    this.scope = scope;
  }

  @Override
  public @Nullable Object evaluate(
      Program host, CallSite site, String text, @Nullable Object[] variables) {
    Program program = site.prepared(this, text, host, null);
    return site.asOnePlace(() -> program.invoke(TypedProgram.TOP_LEVEL, variables));
  }

  @Override
  public Program prepare(
      Settings settings, @Nullable String text, @Nullable Program host, @Nullable Void unused) {
    Checked<Compiled> checked =
        new CtlCompiler(scope.compileEnvironment())
            .evaluation(Snippet.of("evalExpression", requireNonNull(text)), scope);
    return checked
        .value()
        .orElseThrow(
            () ->
                new CtlError(
                    "cannot evaluate "
                        + Display.quoted(text)
                        + ": "
                        + checked.diagnostics().get(0).message()))
        .executable()
        .instantiateIn(requireNonNull(host));
  }
}
