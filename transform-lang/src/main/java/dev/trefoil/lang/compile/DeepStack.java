package dev.trefoil.lang.compile;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Runs the recursive stages of compiling and loading on a stack that the deepest permitted nesting
 * cannot overflow.
 */
public final class DeepStack {
  /** It is only reserved; pages are used as the recursion reaches them. */
  private static final long BYTES = 512L << 20;

  private DeepStack() {}

  public static <T> T call(Supplier<T> work) {
    return call(BYTES, work);
  }

  /** Runs on a stack of the given size, for work that is expected to overflow it. */
  public static <T> T call(long bytes, Supplier<T> work) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(
            work, task -> new Thread(null, task, "ctl-compiler", bytes).start());
    try {
      return result.join();
    } catch (java.util.concurrent.CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
