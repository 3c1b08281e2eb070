package dev.trefoil.pipeline.graph;

import static java.util.Objects.requireNonNull;

/** Ends a run. Its message is for users. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunFailure(String message) {
    super(message, null, false, false);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
