package dev.trefoil.lang.runtime;

import org.jspecify.annotations.Nullable;

/** Holds a variable that a function and its lambdas share, and that one of them assigns. */
public final class CapturedVariable {
  public @Nullable Object value;

  public CapturedVariable(@Nullable Object value) {
    this.value = value;
  }
}
