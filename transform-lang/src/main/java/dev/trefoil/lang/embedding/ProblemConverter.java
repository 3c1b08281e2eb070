package dev.trefoil.lang.embedding;

import dev.trefoil.lang.api.Problem;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Span;

/** Turns the compiler's diagnostics and the run-time errors into the API's problems. */
final class ProblemConverter {
  private ProblemConverter() {}

  static Problem of(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    return new Problem(
        diagnostic.isError(),
        diagnostic.message(),
        diagnostic.hint(),
        span.file().name(),
        span.line(),
        span.column(),
        diagnostic.render());
  }

  /** An error with no place of its own, as when outputs cannot be saved, stands at the fallback. */
  static Problem of(CtlError error, Span fallback) {
    return of(Diagnostic.error(error.span().orElse(fallback), error.getMessage(), ""));
  }
}
