package dev.trefoil.cli;

import org.jspecify.annotations.Nullable;

/**
 * Stops a command whose arguments or files cannot be used, before anything has run. Its message is
 * for users.
 */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(@Nullable String message) {
    super(message, null, false, false);
  }
}
