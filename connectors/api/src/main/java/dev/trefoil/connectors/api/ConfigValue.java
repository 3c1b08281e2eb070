package dev.trefoil.connectors.api;

import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.RecordType;
import java.util.Collection;
import java.util.List;

/**
 * One value of a pipeline file, with its parameters filled in. Each way of reading it reports what
 * does not fit at the value's line, and then throws {@link ConfigException}.
 */
public interface ConfigValue {
  /** The key that it stands under. */
  String name();

  /** Where it stands. */
  Span span();

  /** Whether it is one value, and neither a list nor keys. */
  boolean isScalar();

  String text();

  boolean flag();

  /** A whole number within two bounds, both included. */
  long whole(long least, long most);

  /** A length of time such as {@code 30s}, in milliseconds. */
  long duration();

  /** A number of bytes, bare or as in {@code 16KiB}. */
  int size();

  char character();

  /** One of the given words; {@code what} names their kind for the message. */
  String oneOf(Collection<String> words, String what);

  /** The position of the field that it names. */
  int fieldOf(RecordType type);

  FilePath path();

  /** The items of a list. One value stands for a list of one. */
  List<? extends ConfigValue> items();

  /**
   * The values under known keys, of which any other is reported. Messages call the whole its owner.
   */
  Config section(String owner, List<Key> keys);

  /** What a text spells in YAML or JSON, as a value of its own. */
  ConfigValue parsed();

  /** The folder of the pipeline file. */
  String pipelineFolder();

  /** Reports a mistake in the value, and gives the exception to throw. The hint may be empty. */
  ConfigException mistake(String message, String hint);

  /** As {@link #mistake}, but shown at the key. */
  ConfigException keyMistake(String message, String hint);

  /** Warns at the key, of what does not stop the run. */
  void keyWarning(String message, String hint);
}
