package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import org.jspecify.annotations.Nullable;

/** The keys that every reader of text has. */
public final class TextKeys {
  public static final Key ENCODING =
      Key.optional(
          "encoding", Shape.Simple.TEXT, "The character encoding. By default it is detected.");

  public static final Key MAX_RECORD_SIZE =
      Key.optional(
          "max_record_size",
          Shape.Simple.TEXT,
          "The largest record, in bytes or as in `128MiB`. The default is 64 MiB.");

  private TextKeys() {}

  /** Null where it is to be detected. */
  public static @Nullable String encoding(Config config) {
    return config.get(ENCODING).map(ConfigValue::text).orElse(null);
  }

  public static int maxRecordSize(Config config) {
    return config
        .get(MAX_RECORD_SIZE)
        .map(ConfigValue::size)
        .orElse(RecordSizeLimit.DEFAULT_RECORD_SIZE);
  }
}
