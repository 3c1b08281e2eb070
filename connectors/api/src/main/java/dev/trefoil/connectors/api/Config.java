package dev.trefoil.connectors.api;

import java.util.List;
import java.util.Optional;

/**
 * The values that a step has under its declared {@link Key}s. Any other key has been reported to
 * the user before a connector is asked.
 */
public interface Config {
  /** Empty where the key is absent or null. */
  Optional<? extends ConfigValue> get(Key key);

  /**
   * The value of a key that must be given.
   *
   * @throws ConfigException if it is absent
   */
  ConfigValue require(Key key);

  /** The value of a key that is true or false. */
  boolean flag(Key key, boolean otherwise);

  /** The items under a key; none where it is absent. */
  List<? extends ConfigValue> items(Key key);

  /** The values under names that the user picks; none where the key is absent. */
  List<? extends ConfigValue> entries(Key key);

  /** The texts under a key as they are spelled, even where YAML would take one for null. */
  List<String> spelled(Key key);
}
