package dev.trefoil.cli;

import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.RunFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns the exception that stopped a command into a message for users. */
public final class FailureMessages {
  private FailureMessages() {}

  public static String of(Throwable thrown) {
    return expected(thrown)
        .orElseGet(
            () ->
                "a fault in Trefoil or its engine stopped the command: "
                    + String.valueOf(thrown).lines().findFirst().orElse(""));
  }

  /** Empty for a fault in Trefoil itself. */
  static Optional<String> expected(Throwable thrown) {
    if (thrown instanceof UsageException || thrown instanceof RunFailure) {
      return Optional.of(String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof IOException io) {
      return Optional.of(IoFailures.reason(io));
    }
    if (thrown instanceof UncheckedIOException && thrown.getCause() instanceof IOException io) {
      return Optional.of(IoFailures.reason(io));
    }
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .filter(OutOfMemoryError.class::isInstance)
        .findFirst()
        .map(
            cause ->
                "the run needs more than its "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB of memory; give it more, as in JAVA_OPTS=-Xmx8g");
  }
}
