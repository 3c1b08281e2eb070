package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.io.TextKeys;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keys of {@code ReadFromCsv}. */
final class CsvReaderStep {
  private static final Key DELIMITER =
      Key.optional(
          "delimiter",
          Shape.Simple.TEXT,
          "The character between cells. By default it is detected.");

  private static final Key QUOTE =
      Key.optional(
          "quote",
          Shape.Simple.TEXT,
          "The character around cells; `\"` by default. With `\"\"`, a quote is text like any other.");

  private static final Key ESCAPE =
      Key.optional(
          "escape",
          Shape.Simple.TEXT,
          "The character that makes text of the quote, delimiter or line break after it, such as `\\`.");

  private static final Key HEADER =
      Key.optional(
          "header",
          Shape.Simple.FLAG,
          "With `false`, no row names the columns, and they fill the fields in order.");

  private static final Key SKIP_LINES =
      Key.optional(
          "skip_lines",
          Shape.Simple.WHOLE_NUMBER,
          "How many lines stand above the header. By default titles are detected.");

  private static final Key SKIP_FOOTER =
      Key.optional(
          "skip_footer",
          Shape.Simple.WHOLE_NUMBER,
          "How many lines to pass over at the end of each file. Empty lines at the very end do not count.");

  private static final Key COMMENT =
      Key.optional("comment", Shape.Simple.TEXT, "The character that starts a line to pass over.");

  private static final Key NULL_VALUES =
      Key.optional(
          "null_values", Shape.Simple.TEXTS, "The spellings of null besides the empty cell.");

  private static final Key QUOTED_NULLS =
      Key.optional(
          "quoted_nulls",
          Shape.Simple.FLAG,
          "With `false`, a quoted cell is a value even if it is empty or a spelling of null.");

  private static final Key LOCALE =
      Key.optional(
          "locale",
          Shape.Simple.TEXT,
          "The locale of numbers and dates whose fields name none, such as `de.DE`.");

  private static final Key PAD_SHORT_ROWS =
      Key.optional(
          "pad_short_rows",
          Shape.Simple.FLAG,
          "With `true`, the cells that a row lacks count as empty.");

  static final StepDeclaration<InputFormat> DECLARATION =
      new StepDeclaration<>(
          "ReadFromCsv",
          "Reads CSV files, in whatever dialect they were saved.",
          List.of(
              DELIMITER,
              QUOTE,
              ESCAPE,
              HEADER,
              SKIP_LINES,
              SKIP_FOOTER,
              COMMENT,
              NULL_VALUES,
              QUOTED_NULLS,
              LOCALE,
              PAD_SHORT_ROWS,
              TextKeys.ENCODING,
              TextKeys.MAX_RECORD_SIZE),
          step -> input(step.config()));

  private CsvReaderStep() {}

  private static InputFormat input(Config config) {
    return new CsvInput(
        new CsvOptions(
            config.get(DELIMITER).map(ConfigValue::character).orElse(null),
            mark(config, QUOTE, '"'),
            mark(config, ESCAPE, null),
            TextKeys.encoding(config),
            config.flag(HEADER, true),
            config
                .get(SKIP_LINES)
                .map(lines -> (int) lines.whole(0, Integer.MAX_VALUE))
                .orElse(null),
            config
                .get(SKIP_FOOTER)
                .map(lines -> (int) lines.whole(0, Integer.MAX_VALUE))
                .orElse(null),
            config.get(COMMENT).map(ConfigValue::character).orElse(null),
            config.spelled(NULL_VALUES),
            config.flag(QUOTED_NULLS, true),
            config.get(LOCALE).map(ConfigValue::text).orElse(null),
            config.flag(PAD_SHORT_ROWS, false),
            TextKeys.maxRecordSize(config)));
  }

  /** Empty text says that the file has no such mark. */
  private static @Nullable Character mark(Config config, Key key, @Nullable Character usual) {
    Optional<? extends ConfigValue> given = config.get(key);
    return given.isEmpty()
        ? usual
        : given.filter(mark -> !mark.text().isEmpty()).map(ConfigValue::character).orElse(null);
  }
}
