package dev.trefoil.connectors.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Ends the check of one part of a pipeline. What is wrong has been reported. */
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ConfigException() {
    super(null, null, false, false);
  }

  /** What the check gives, or nothing if it met a mistake, so that the next part can be checked. */
  public static <T> Optional<T> attempt(Supplier<T> check) {
    try {
      return Optional.of(check.get());
    } catch (ConfigException reported) {
      return Optional.empty();
    }
  }

  /** Checks every item before it gives up on any. */
  public static <T, R> List<R> each(List<T> items, Function<T, R> check) {
    List<Optional<R>> results =
        items.stream().map(item -> attempt(() -> check.apply(item))).toList();
    return results.stream().map(result -> result.orElseThrow(ConfigException::new)).toList();
  }
}
