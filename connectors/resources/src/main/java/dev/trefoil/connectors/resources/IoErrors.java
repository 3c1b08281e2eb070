package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.source.IoFailures;
import java.io.IOException;

/** Turns the failures of files into errors of the running program. */
final class IoErrors {
  private static final int MAX_ATTEMPTS = 20;

  private IoErrors() {}

  interface Call<T> {
    T call() throws IOException;
  }

  interface Action {
    void run() throws IOException;
  }

  static <T> T get(String name, Call<T> call) {
    try {
      return call.call();
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /**
   * As {@link #get}, for a call that only reads, and so can start again on a file's next version.
   */
  static <T> T read(String name, Call<T> call) {
    for (int attempt = 1; ; attempt++) {
      try {
        return call.call();
      } catch (IOException e) {
        if (attempt == MAX_ATTEMPTS || !(e instanceof InputException input && input.isChange())) {
          throw failure(name, e);
        }
      }
    }
  }

  static void run(String name, Action action) {
    try {
      action.run();
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  static CtlError failure(String name, IOException cause) {
    boolean fatal =
        cause instanceof QueueException queue ? queue.isOutage() : SystemFailure.isBehind(cause);
    String message = message(name, cause);
    return fatal ? CtlError.fatal(message, cause) : new CtlError(message, cause);
  }

  static String message(String name, IOException cause) {
    return cause instanceof InputException
            || cause instanceof QueueException
            || cause instanceof SystemFailure
        ? String.valueOf(cause.getMessage())
        : name + ": " + IoFailures.reason(cause);
  }
}
