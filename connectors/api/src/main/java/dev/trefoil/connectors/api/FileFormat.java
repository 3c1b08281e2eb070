package dev.trefoil.connectors.api;

import dev.trefoil.lang.types.RecordType;
import java.util.List;
import java.util.Optional;

/**
 * A kind of file. A jar names its class in {@code
 * META-INF/services/dev.trefoil.connectors.api.FileFormat}.
 *
 * <p>Its steps declare only the format's own keys. Trefoil adds paths and patterns, archives,
 * compression, {@code schema} and {@code error_handling}.
 */
public interface FileFormat {
  /** What messages call it, such as {@code Parquet}. */
  String name();

  /** How its files' names end, in small letters and with the dot. The first is the usual one. */
  List<String> suffixes();

  /**
   * Whether a file that starts with these bytes is in this format. One that no format recognizes
   * goes by its suffix.
   *
   * @param head the first 4 KiB after decompression, or all of a shorter file
   */
  default boolean recognizes(byte[] head) {
    return false;
  }

  /** The step that reads it. */
  StepDeclaration<InputFormat> reader();

  /** The step that writes it, if it can be written. Trefoil adds the path, and shards. */
  default Optional<StepDeclaration<OutputFormat>> writer() {
    return Optional.empty();
  }

  /** How it is read where no step gives keys, as by {@code trefoil infer}. */
  InputFormat defaultInput();

  /** The fields of every file, if the format fixes them. Its reader then takes no schema. */
  default Optional<RecordType> fixedFields() {
    return Optional.empty();
  }

  /**
   * Whether its files are plain text that goes by many names: delimited rows, lines or JSON. {@code
   * trefoil infer} then goes by the content, and works out the dialect. For any other format it
   * uses the {@link #defaultInput}.
   */
  default boolean isGenericText() {
    return false;
  }
}
