package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the first row of a CSV file says.
 *
 * @param columns their names, which are empty in a file without a header; none if it has no row
 * @param named whether columns go to fields by name, and not in order
 * @param data where the records are
 */
record CsvHeader(List<String> columns, boolean named, ByteRange data) implements Serializable {
  /** For each field, the index of its column, or -1. */
  int[] positions(RecordType schema) {
    return named
        ? new ColumnMatch(columns, schema).positions()
        : IntStream.range(0, schema.size()).toArray();
  }

  /** How many cells each row must have. */
  int width(@Nullable RecordType schema) {
    return named || schema == null ? columns.size() : schema.size();
  }

  /** Whether it is a row of names, with none after its first {@code count} cells. */
  boolean endsBy(int count) {
    return named && columns.stream().skip(count).allMatch(String::isBlank);
  }

  static CsvHeader read(DecodedText text, CsvOptions options, Dialect dialect) throws IOException {
    ByteSource source = text.nearest();
    ByteRange range = dialect.rows();
    int kept = options.header() ? (int) Math.min(ColumnNames.MAX_COLUMNS - 1, range.end()) + 1 : 0;
    try (RowCursor rows =
        new RowCursor(source, dialect.marks(), options.maxRecordSize(), range, kept)) {
      if (!rows.next()) {
        return new CsvHeader(List.of(), false, rows.rest());
      }
      if (rows.cellCount() > ColumnNames.MAX_COLUMNS) {
        throw new InputException(
            source.name(),
            rows.line(),
            "the file has "
                + rows.cellCount()
                + " columns, and the limit is "
                + ColumnNames.MAX_COLUMNS);
      }
      return options.header()
          ? new CsvHeader(names(source.name(), rows), true, rows.rest())
          : new CsvHeader(Collections.nCopies(rows.cellCount(), ""), false, range);
    }
  }

  private static List<String> names(String file, RowCursor header) throws InputException {
    if (header.malformedCell() >= 0) {
      throw new InputException(
          file,
          header.line(),
          "column "
              + (header.malformedCell() + 1)
              + " of the header has text after its closing quote"
              + header.quotingAdvice());
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < header.cellCount(); i++) {
      String name = Utf8.show(header.buffer(), header.start(i), header.end(i));
      if (!Utf8.isValid(header.buffer(), header.start(i), header.end(i))) {
        throw new InputException(
            file, header.line(), "the column name " + Display.quoted(name) + " " + Utf8.INVALID);
      }
      names.add(name);
    }
    return List.copyOf(names);
  }
}
