package dev.trefoil.pipeline.graph;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.lang.runtime.CtlError;
import java.io.IOException;

/** Ends a run. Its message is for users. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean retriable;

  public RunFailure(String message) {
    this(message, false);
  }

  private RunFailure(String message, boolean retriable) {
    super(message, null, false, false);
    this.retriable = retriable;
  }

  /** For an error in code, whose message follows {@code prefix}. */
  public static RunFailure of(String prefix, CtlError error) {
    return new RunFailure(prefix + error.render(), error.isFatal() && hasSystemFailure(error));
  }

  private static boolean hasSystemFailure(Throwable error) {
    Throwable cause = error.getCause();
    return cause instanceof IOException io
        ? !(io instanceof InputException) && SystemFailure.isBehind(io)
        : cause != null && hasSystemFailure(cause);
  }

  /** Whether the machine or the network has failed, so that another attempt may succeed. */
  public boolean isRetriable() {
    return retriable;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
