package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.files.encoding.LineStyle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that the writers of text formats share. */
public final class TextWriterKeys {
  private static final List<String> LINE_ENDINGS = List.of("lf", "crlf");

  public static final Key NULL_VALUE =
      Key.optional(
          "null_value",
          Shape.Simple.TEXT,
          "What is written for null, such as `NULL`. A value that is spelled the same is quoted in CSV, and is a bad record in text.");
  public static final Key ENCODING =
      Key.optional(
          "encoding",
          Shape.Simple.TEXT,
          "The character encoding; UTF-8 by default. A record with a character that it lacks is a bad record.");
  public static final Key LINE_ENDING =
      Key.optional(
          "line_ending", new Shape.Choice(LINE_ENDINGS), "What ends each line; `lf` by default.");

  private TextWriterKeys() {}

  /** A bare {@code NULL} is meant as it is spelled, though YAML takes it for no value. */
  public static @Nullable String nullValue(Config config) {
    return config
        .get(NULL_VALUE)
        .map(ConfigValue::text)
        .or(() -> config.spelled(NULL_VALUE).stream().findFirst())
        .orElse(null);
  }

  public static LineStyle style(Config config) {
    boolean crlf =
        config
            .get(LINE_ENDING)
            .filter(ending -> ending.oneOf(LINE_ENDINGS, "line ending").equals("crlf"))
            .isPresent();
    return LineStyle.of(
        config.get(ENCODING).map(ConfigValue::text).orElse("UTF-8"), crlf ? "\r\n" : "\n");
  }
}
