package dev.trefoil.pipeline.graph;

import static java.util.Objects.requireNonNull;

/** Ends a run. Its message is for users. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean retriable;

  public RunFailure(String message) {
    this(message, false);
  }

  RunFailure(String message, boolean retriable) {
    super(message, null, false, false);
    this.retriable = retriable;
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
