package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.files.csv.RowSample.Row;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.Quoting;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How many cells a file's rows may have.
 *
 * <p>Empty cells after the last column are let pass only where most rows end so. In a single row
 * they more likely show that a delimiter in a value has pushed the other values along.
 *
 * @param columns as many as the header has, or else the schema
 * @param usual another number, where only one of the header and the rows ends in delimiters
 */
record RowWidth(int columns, int usual) implements Serializable {
  static RowWidth of(DecodedText text, Quoting marks, CsvHeader header, int columns)
      throws IOException {
    try (RowSample sample = new RowSample(text, marks, header.data())) {
      List<Row> rows = sample.rows();
      Map<Integer, Integer> counts = new HashMap<>();
      for (Row row : rows) {
        boolean harmless = row.width() > columns ? row.endsBy(columns) : header.endsBy(row.width());
        if (harmless && 2 * counts.merge(row.width(), 1, Integer::sum) > rows.size()) {
          return new RowWidth(columns, row.width());
        }
      }
      return new RowWidth(columns, columns);
    }
  }

  /** How many cells of a row {@link #fits} looks at. */
  int widest() {
    return Math.max(columns, usual);
  }

  boolean fits(RowCursor row) {
    int count = row.cellCount();
    if (count != usual) {
      return count == columns;
    }
    for (int cell = columns; cell < count; cell++) {
      if (!row.isBlank(cell)) {
        return false;
      }
    }
    return true;
  }
}
