package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Quoting;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.ColumnNames;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first rows of a file as one delimiter divides them. They are read as they are asked for. */
final class RowSample implements Closeable {
  private static final int MAX_ROWS = 100;

  /**
   * A row that is not blank.
   *
   * @param from the rest of the file, from the end of the row before
   * @param apart whether an empty row stands before it
   */
  record Row(ByteRange from, long line, boolean apart, boolean malformed, List<String> cells) {
    int width() {
      return cells.size();
    }

    int filled() {
      int filled = 0;
      for (String cell : cells) {
        filled += cell.isBlank() ? 0 : 1;
      }
      return filled;
    }

    /** Whether it holds nothing after its first {@code count} cells. */
    boolean endsBy(int count) {
      return cells.stream().skip(count).allMatch(String::isBlank);
    }

    /** Whether it has that many cells, and after them at most empty ones. */
    boolean fills(int count) {
      return width() >= count && endsBy(count);
    }
  }

  private final DecodedText text;
  private final Quoting marks;
  private final ByteRange range;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable RowCursor cursor;
  private boolean ended;

  RowSample(DecodedText text, Quoting marks, ByteRange range) {
    this.text = text;
    this.marks = marks;
    this.range = range;
  }

  Quoting marks() {
    return marks;
  }

  /** Null if the file has no row. */
  @Nullable Row first() throws IOException {
    readUpTo(1);
    return rows.isEmpty() ? null : rows.get(0);
  }

  List<Row> rows() throws IOException {
    readUpTo(MAX_ROWS);
    return rows;
  }

  private void readUpTo(int count) throws IOException {
    if (cursor == null) {
      ByteRange head = text.inHead(range);
      int kept = (int) Math.min(ColumnNames.MAX_COLUMNS, head.end()) + 1;
      cursor = new RowCursor(text.head(), marks, RecordSizeLimit.DEFAULT_RECORD_SIZE, head, kept);
    }
    try {
      while (!ended && rows.size() < count) {
        ended = !read(cursor);
      }
    } catch (InputException openQuote) {
      ended = true;
    }
  }

  private boolean read(RowCursor from) throws IOException {
    long expectedLine = from.rest().firstLine();
    ByteRange before;
    do {
      before = from.rest();
      if (!from.next()) {
        return false;
      }
    } while (from.isBlank());
    if (!text.isComplete() && from.rest().start() == before.end() && !rows.isEmpty()) {
      // The end of the head may have cut it.
      return false;
    }
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < Math.min(from.cellCount(), ColumnNames.MAX_COLUMNS + 1); i++) {
      cells.add(Utf8.show(from.buffer(), from.start(i), from.end(i)));
    }
    ByteRange rest = new ByteRange(before.start(), range.end(), before.firstLine());
    rows.add(
        new Row(rest, from.line(), from.line() > expectedLine, from.malformedCell() >= 0, cells));
    return true;
  }

  @Override
  public void close() throws IOException {
    if (cursor != null) {
      cursor.close();
    }
  }
}
