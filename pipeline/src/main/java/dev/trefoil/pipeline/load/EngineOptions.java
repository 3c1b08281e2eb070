package dev.trefoil.pipeline.load;

import java.util.Set;

/** The options of the engine that a pipeline file may set. ServiceLoader finds them. */
public interface EngineOptions {
  /** The options' names, in camel case. */
  Set<String> names();

  /**
   * Checks an argument such as {@code --targetParallelism=4}.
   *
   * @throws IllegalArgumentException with a message for users, if it is wrong
   */
  void check(String argument);
}
