package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import java.util.Arrays;
import java.util.List;

/**
 * The fast path for a row of delimited text: one line, with one cell for each column, and all of
 * them good. {@link RowParserGenerator} writes a subclass for each layout, which finds and parses
 * each cell in one go. It belongs to one thread.
 *
 * <p>The bytes must have a line feed at their end, and a word of room after it.
 */
public abstract class RowParser {
  /** Says that the row is for the general way, which starts it again. */
  public static final int DECLINED = -1;

  /** The reader of each field. */
  protected final CellReader[] cells;

  private final Layout layout;
  private final ByteSink[] unquoted;

  /**
   * How the cells of a row stand.
   *
   * @param quote a number that is no byte, where there are no quotes
   * @param fields for each column the position of its field, or -1
   */
  public record Layout(char delimiter, int quote, List<Integer> fields) {}

  protected RowParser(Layout layout, CellReader[] cells) {
    this.layout = layout;
    this.cells = cells;
    unquoted = new ByteSink[cells.length];
    Arrays.setAll(unquoted, field -> new ByteSink(0));
  }

  /**
   * Fills the record, and gives the offset of the row's line break, or {@link #DECLINED}. The
   * caller checks that the row is UTF-8.
   */
  public final int tryParse(byte[] bytes, int start, CtlRecord record) {
    try {
      return parse(bytes, start, record);
    } catch (CtlError reportedByTheGeneralWay) {
      return DECLINED;
    }
  }

  protected abstract int parse(byte[] bytes, int start, CtlRecord record);

  /** Reads a cell that is quoted, empty or unusual, and gives its end or {@link #DECLINED}. */
  public final int anyCell(byte[] bytes, int start, CtlRecord record, int field) {
    if (bytes[start] == layout.quote()) {
      return quotedCell(bytes, start + 1, record, field);
    }
    int end = ByteWords.findOrLineBreak(bytes, start, ByteWords.repeat(layout.delimiter()));
    if (field >= 0) {
      cells[field].readInto(bytes, start, end, true, record, field);
    }
    return end;
  }

  private int quotedCell(byte[] bytes, int start, CtlRecord record, int field) {
    int quote = layout.quote();
    long quotes = ByteWords.repeat((char) quote);
    int from = start;
    int to = ByteWords.findOrLineBreak(bytes, from, quotes);
    while (bytes[to] == quote && bytes[to + 1] == quote) {
      if (field >= 0) {
        unquoted[field].resize(from == start ? 0 : unquoted[field].size());
        unquoted[field].append(bytes, from, to + 1);
      }
      from = to + 2;
      to = ByteWords.findOrLineBreak(bytes, from, quotes);
    }
    if (bytes[to] != quote) {
      return DECLINED;
    }
    if (field >= 0 && from == start) {
      cells[field].readInto(bytes, from, to, true, record, field);
    } else if (field >= 0) {
      ByteSink text = unquoted[field];
      text.append(bytes, from, to);
      cells[field].readInto(text.array(), 0, text.size(), true, record, field);
    }
    return to + 1;
  }
}
