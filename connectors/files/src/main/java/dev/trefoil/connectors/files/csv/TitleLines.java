package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.files.csv.RowSample.Row;
import dev.trefoil.connectors.files.io.Quoting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells title lines from a header by their shape alone. To take the header for a title would lose a
 * record, so the first row stays the header unless the file shows that it is none.
 */
final class TitleLines {
  private TitleLines() {}

  /** The table whose header is the first row that has the usual width and is mostly filled. */
  static TableCandidate candidate(Quoting marks, List<Row> rows) {
    int width = usualWidth(rows);
    for (int i = 0; width > 1 && i < rows.size(); i++) {
      Row row = rows.get(i);
      if (row.width() == width
          ? 2 * row.filled() > width || !row.cells().get(width - 1).isBlank()
          : headsPaddedRows(row, rows.subList(i + 1, rows.size()), width)) {
        return new TableCandidate(marks, rows, i);
      }
    }
    return new TableCandidate(marks, rows, 0);
  }

  /** Whether the rows below are wider only because they end in delimiters. */
  private static boolean headsPaddedRows(Row row, List<Row> below, int width) {
    return row.width() > 1
        && row.width() < width
        && row.filled() == row.width()
        && below.stream().noneMatch(later -> later.width() == width && !later.endsBy(row.width()))
        && below.stream()
            .filter(later -> later.width() == width)
            .limit(1)
            .anyMatch(first -> first.cells().stream().anyMatch(TitleLines::isFigure));
  }

  /** Of widths that are equally common, the one that comes last. */
  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (Row row : rows) {
      if (counts.merge(row.width(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
        usual = row.width();
      }
    }
    return usual;
  }

  /** Whether the rows above the table are a title beyond reasonable doubt. */
  static boolean isProven(TableCandidate table) {
    if (table.top() == 0) {
      return true;
    }
    Row header = table.header();
    if (header.malformed() || table.body().isEmpty()) {
      return false;
    }
    List<Row> above = table.rows().subList(0, table.top());
    boolean apart = header.apart() && !table.body().get(0).apart();
    boolean single = above.stream().allMatch(row -> row.filled() <= 1);
    if (header.cells().stream().anyMatch(TitleLines::isFigure)) {
      // Years can name columns, but not all of them.
      return apart && single && !header.cells().stream().allMatch(TitleLines::isFigure);
    }
    boolean narrow =
        above.stream().allMatch(row -> row.filled() <= 1 || 2 * row.filled() <= table.width());
    if (!narrow) {
      return apart && namesFigures(table);
    }
    return apart || namesFigures(table) || (single && readsLikeTitle(table));
  }

  /** Whether some column has a word at its top and only numbers or dates below. */
  private static boolean namesFigures(TableCandidate table) {
    for (int i = 0; i < table.width(); i++) {
      int column = i;
      List<String> cells =
          table.body().stream()
              .filter(row -> row.fills(table.width()))
              .map(row -> row.cells().get(column))
              .filter(cell -> !cell.isBlank())
              .toList();
      if (!table.header().cells().get(i).isBlank()
          && !cells.isEmpty()
          && cells.stream().allMatch(TitleLines::isFigure)) {
        return true;
      }
    }
    return false;
  }

  /** "Full name" over "Novak, Jana" is a column's name: in prose a space follows the comma. */
  private static boolean readsLikeTitle(TableCandidate table) {
    Row first = table.rows().get(0);
    boolean prose = table.header().cells().stream().anyMatch(cell -> cell.startsWith(" "));
    boolean padded = first.width() == table.width() && table.width() > 2;
    boolean phrase = String.join("", first.cells()).strip().contains(" ");
    return !prose && (padded || phrase || table.top() > 1);
  }

  /** Digits with no letter but those of an ISO time or an exponent. */
  static boolean isFigure(String cell) {
    boolean digit = false;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (Character.isLetter(c) && !(digit && "TZEe".indexOf(c) >= 0)) {
        return false;
      }
      digit |= c >= '0' && c <= '9';
    }
    return digit;
  }
}
