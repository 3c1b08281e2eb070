package dev.trefoil.connectors.files.csv;

import java.util.List;

/**
 * What the top of a CSV file shows.
 *
 * @param spaced whether a space follows every delimiter
 * @param linesAbove how many lines come before the header, or before the first row if there is none
 * @param columns the header's cells as they are spelled; none if the file has no row
 * @param warnings without the file's name
 */
public record CsvLayout(
    char delimiter, boolean spaced, int linesAbove, List<String> columns, List<String> warnings) {
  /** What ends the problem of a row with too few cells. */
  public static final String SHORT_ROW_ADVICE =
      "; pad_short_rows: true fills short rows with nulls";
}
