package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.csv.RowSample.Row;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out whether {@code skip_lines} misses the header, by looking for it without that key. */
final class SkippedLines {
  private SkippedLines() {}

  /** One sentence, in place of one for each column that the wrong row lacks. */
  static Optional<String> mistake(
      DecodedText text, CsvOptions options, Dialect given, RecordType schema) throws IOException {
    Row taken = takenForHeader(text, options, given);
    if (taken == null || ColumnMatch.fits(taken.cells(), schema)) {
      return Optional.empty();
    }
    Row found = detected(text, options, schema);
    if (found != null && ColumnMatch.fits(found.cells(), schema)) {
      return Optional.of(
          effect(options, given, taken) + ", but the fields are named on " + advice(found));
    }
    return new ColumnMatch(taken.cells(), schema).found() > 0 || taken.line() == 1
        ? Optional.empty()
        : Optional.of(effect(options, given, taken) + ", but it names none of the fields");
  }

  /** With no schema nothing proves a mistake, so this is for a warning. */
  static Optional<String> doubt(DecodedText text, CsvOptions options, Dialect given)
      throws IOException {
    Row taken = takenForHeader(text, options, given);
    Row found = taken == null || taken.line() == 1 ? null : detected(text, options, null);
    if (taken == null || found == null) {
      return Optional.empty();
    }
    boolean tookRecord =
        found.filled() == taken.width()
            && found.cells().stream().noneMatch(TitleLines::isFigure)
            && taken.cells().stream()
                .anyMatch(cell -> TitleLines.isFigure(cell) && !cell.matches("(19|20)\\d\\d"));
    return found.line() > taken.line() || tookRecord
        ? Optional.of(effect(options, given, taken) + ", but it seems to be on " + advice(found))
        : Optional.empty();
  }

  private static @Nullable Row takenForHeader(DecodedText text, CsvOptions options, Dialect given)
      throws IOException {
    return options.header() && options.skipLines() != null ? firstRow(text, given) : null;
  }

  private static @Nullable Row detected(
      DecodedText text, CsvOptions options, @Nullable RecordType schema) throws IOException {
    try {
      return firstRow(text, Dialect.of(text, options.withSkipLines(null), schema));
    } catch (InputException ambiguous) {
      return null;
    }
  }

  private static @Nullable Row firstRow(DecodedText text, Dialect dialect) throws IOException {
    try (RowSample sample = new RowSample(text, dialect.marks(), dialect.rows())) {
      return sample.first();
    }
  }

  private static String effect(CsvOptions options, Dialect given, Row taken) {
    return "skip_lines: "
        + options.skipLines()
        + " makes line "
        + taken.line()
        + " the header ("
        + Display.quoted(String.join(String.valueOf(given.marks().delimiter()), taken.cells()))
        + ")";
  }

  private static String advice(Row found) {
    return "line " + found.line() + "; leave skip_lines out, or set it to " + (found.line() - 1);
  }
}
