package dev.trefoil.lang.runtime;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Compiles and runs text in the scope of one call of {@code evalExpression}. */
public interface ExpressionEvaluator extends Serializable {
  @Nullable Object evaluate(Program host, CallSite site, String text, @Nullable Object[] variables);
}
