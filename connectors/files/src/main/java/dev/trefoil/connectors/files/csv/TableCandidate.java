package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.files.csv.RowSample.Row;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Quoting;
import java.util.List;

/**
 * One way to see a table in the first rows of a file.
 *
 * @param top the index of its header, or of its first row if it has none
 */
record TableCandidate(Quoting marks, List<Row> rows, int top, List<String> warnings) {
  TableCandidate(Quoting marks, List<Row> rows, int top) {
    this(marks, rows, top, List.of());
  }

  Row header() {
    return rows.get(top);
  }

  List<Row> body() {
    return rows.subList(top + 1, rows.size());
  }

  int width() {
    return header().width();
  }

  /** The share of its rows, the first too, that have as many cells as the first. */
  double regularity() {
    long alike = body().stream().filter(row -> row.fills(width()) && !row.malformed()).count();
    return (alike + 1.0) / (body().size() + 1);
  }

  boolean hasSpacedHeader() {
    return !rows.isEmpty() && width() > 1 && header().cells().get(1).startsWith(" ");
  }

  TableCandidate warning(String warning) {
    return new TableCandidate(marks, rows, top, List.of(warning));
  }

  /** With a warning of the lines above the header. */
  TableCandidate warningOfTitle() {
    return top == 0
        ? this
        : warning(
            "line "
                + header().line()
                + " is taken for the header, and what stands above it for a title;"
                + " set skip_lines to say where the header is");
  }

  /** The range is what a file without rows has. */
  Dialect dialect(ByteRange range) {
    return new Dialect(marks, rows.isEmpty() ? range : header().from(), warnings);
  }
}
