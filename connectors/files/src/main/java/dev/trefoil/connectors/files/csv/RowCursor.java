package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Quoting;
import dev.trefoil.connectors.files.io.SlidingBuffer;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.RowParser;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows and cells in a range of a file, and leaves them where they are in its buffer.
 *
 * <p>The grammar, which the scan of chunks must share: a quote opens a quoted cell only as the
 * cell's first byte. There, two quotes stand for one and a single one closes it. Anywhere else a
 * quote is text. Outside quotes, the delimiter ends a cell, and LF, CRLF or CR ends a row. Where
 * there is an escape, the byte or the CRLF after it is text, inside quotes and outside.
 */
final class RowCursor extends SlidingBuffer {
  private static final byte END_OF_FILE = 0x1a;

  private final byte delimiter;
  private final int quote;
  private final int escape;
  private final int comment;
  private final boolean spaced;
  private final long delimiters;
  private final long quotes;
  private final long escapes;

  private long line;
  private int rowStart;
  private int rowEnd;
  private int cellCount;
  private int malformedCell;
  private boolean inOpenQuote;
  private boolean anyEscaped;
  private int escapedBreaks;
  private boolean valid;
  private final int[] starts;
  private final int[] ends;
  private final boolean[] escaped;

  /** Whether the cell that is being read has a doubled quote, or an escape that is to go. */
  private boolean cellEscaped;

  /** The row as it was, where escapes were removed. Unlike doubling, that cannot be undone. */
  private byte @Nullable [] spelled;

  /** Rows may have more than {@code keptCells} cells, but the others are only counted. */
  RowCursor(ByteSource source, Quoting marks, int maxRecordSize, ByteRange range, int keptCells)
      throws IOException {
    super(source, range, maxRecordSize);
    delimiter = (byte) marks.delimiter();
    quote = marks.quoteByte();
    escape = marks.escapeByte();
    comment = marks.commentByte();
    spaced = marks.spaced();
    delimiters = ByteWords.repeat(marks.delimiter());
    quotes = ByteWords.repeat((char) quote);
    escapes = ByteWords.repeat((char) escape);
    starts = new int[keptCells];
    ends = new int[keptCells];
    escaped = new boolean[keptCells];
  }

  /** Moves to the next row that holds more than delimiters. */
  boolean next() throws IOException {
    while (hasMore()) {
      if (buffer[position] == comment) {
        skipLines(1);
      } else if (!readRow()) {
        if (exhausted()) {
          throw fault(
              "a quote opens in this record and never closes" + quotingAdvice(position, limit));
        }
        refill();
      } else if (spaced ? !isBlank() : rowEnd - rowStart >= cellCount) {
        valid = isUtf8(rowStart, rowEnd);
        if (anyEscaped) {
          unescape();
        }
        return true;
      }
    }
    return false;
  }

  /** Takes the next row only if the parser can fill the record from it. It then has no cells. */
  boolean tryNext(RowParser parser, int columns, CtlRecord record) {
    int end =
        position < limit && buffer[position] != comment
            ? parser.tryParse(buffer, position, record)
            : RowParser.DECLINED;
    int length = end - position;
    if (length < columns || end + 1 >= limit || length > maxRecordSize || !isUtf8(position, end)) {
      return false;
    }
    rowStart = position;
    rowEnd = end;
    cellCount = 0;
    anyEscaped = false;
    line = nextLine++;
    position = afterBreak(end);
    return true;
  }

  /** Reads the row at {@link #position}, unless the buffer ends too soon. */
  private boolean readRow() throws InputException {
    byte[] bytes = buffer;
    int at = position;
    int count = 0;
    int breaks = 0;
    malformedCell = -1;
    inOpenQuote = false;
    anyEscaped = false;
    escapedBreaks = 0;
    while (true) {
      int from = at;
      int to;
      cellEscaped = false;
      if (bytes[at] == quote) {
        from = at + 1;
        to = findMark(from, quotes);
        while (bytes[to] != quote || bytes[to + 1] == quote) {
          if (to == limit) {
            inOpenQuote = true;
            return false;
          }
          if (bytes[to] == quote) {
            cellEscaped = true;
            anyEscaped = true;
            to++;
          } else if (bytes[to] == '\r' || bytes[to - 1] != '\r') {
            breaks++;
          }
          to = findMark(to + 1, quotes);
        }
        at = endOfQuotedCell(to + 1, count);
      } else {
        to = findMark(at, delimiters);
        at = to;
      }
      if (count < starts.length) {
        starts[count] = from;
        ends[count] = to;
        escaped[count] = cellEscaped;
      }
      count++;
      if (bytes[at] != delimiter) {
        break;
      }
      at += spaced && bytes[at + 1] == ' ' ? 2 : 1;
    }
    if (!isSettled(at)) {
      return false;
    }
    if (at - position > maxRecordSize) {
      throw tooLarge();
    }
    rowStart = position;
    rowEnd = at;
    cellCount = count;
    line = nextLine;
    nextLine += breaks + escapedBreaks + 1;
    position = afterBreak(at);
    return true;
  }

  /** As {@link #find}, but it passes over what is escaped. */
  private int findMark(int from, long pattern) {
    return escape == Quoting.NONE ? find(from, pattern) : findUnescaped(from, pattern);
  }

  private int findUnescaped(int from, long pattern) {
    int at = from;
    while (true) {
      long word = ByteWords.at(buffer, at);
      long marks =
          ByteWords.matches(word, pattern)
              | ByteWords.matches(word, escapes)
              | ByteWords.lineBreaks(word);
      at += ByteWords.first(marks);
      if (marks != 0) {
        if (buffer[at] != escape) {
          return at;
        }
        at = afterEscape(at);
      }
    }
  }

  private int afterEscape(int at) {
    byte next = buffer[at + 1];
    if (at + 1 == limit || !isEscapable(next)) {
      return at + 1;
    }
    cellEscaped = true;
    anyEscaped = true;
    if (next != '\r' && next != '\n') {
      return at + 2;
    }
    escapedBreaks++;
    return afterBreak(at + 1);
  }

  /** Before any other byte the escape is text itself, so that a path and a null's spelling stay. */
  private boolean isEscapable(byte next) {
    return next == escape
        || next == quote
        || next == delimiter
        || next == comment
        || next == '\r'
        || next == '\n';
  }

  /** In place, so that a large record with doubled quotes is held only once. */
  private void unescape() {
    if (escape != Quoting.NONE) {
      spelled = Arrays.copyOfRange(buffer, rowStart, rowEnd);
    }
    for (int cell = 0; cell < Math.min(cellCount, starts.length); cell++) {
      if (escaped[cell]) {
        int doubled = isQuoted(cell) ? quote : Quoting.NONE;
        int target = starts[cell];
        for (int at = target; at < ends[cell]; at++) {
          byte found = buffer[at];
          if (found == doubled
              || (found == escape && at + 1 < ends[cell] && isEscapable(buffer[at + 1]))) {
            at++;
          }
          buffer[target++] = buffer[at];
        }
        ends[cell] = target;
      }
    }
  }

  /** Only spaces and tabs may stand between a closing quote and the end of its cell. */
  private int endOfQuotedCell(int afterQuote, int cell) {
    int stop = findMark(afterQuote, delimiters);
    for (int at = afterQuote; at < stop && malformedCell < 0; at++) {
      if (buffer[at] != ' ' && buffer[at] != '\t') {
        malformedCell = cell;
      }
    }
    return stop;
  }

  @Override
  protected String sizeHint() {
    return inOpenQuote
        ? "; a quote opens in it, and perhaps never closes" + quotingAdvice(position, limit)
        : "";
  }

  /** The key that may make sense of the current row's quotes. */
  String quotingAdvice() {
    return quotingAdvice(rowStart, rowEnd);
  }

  private String quotingAdvice(int from, int to) {
    for (int at = from; escape == Quoting.NONE && at + 1 < to; at++) {
      if (buffer[at] == '\\' && buffer[at + 1] == quote) {
        return "; if a backslash makes a quote text, set escape: '\\'";
      }
    }
    return "; if quotes are plain text in this file, set quote: \"\"";
  }

  /** Whether the row has only spaces, delimiters, and the mark with which MS-DOS ends a file. */
  boolean isBlank() {
    for (int at = rowStart; at < rowEnd; at++) {
      byte found = buffer[at];
      if (found != ' ' && found != '\t' && found != delimiter && found != END_OF_FILE) {
        return false;
      }
    }
    return !anyEscaped;
  }

  boolean isBlank(int cell) {
    for (int at = starts[cell]; at < ends[cell]; at++) {
      if (buffer[at] != ' ' && buffer[at] != '\t') {
        return false;
      }
    }
    return true;
  }

  boolean isQuoted(int cell) {
    return starts[cell] > rowStart && buffer[starts[cell] - 1] == quote;
  }

  /** Whether an escape was removed from the cell. */
  boolean isEscaped(int cell) {
    return escape != Quoting.NONE && escaped[cell];
  }

  /** Whether a space was passed over before each cell that is not the first, empty or quoted. */
  boolean isSpaced() {
    for (int cell = 1; cell < Math.min(cellCount, starts.length); cell++) {
      if (starts[cell] < ends[cell] && buffer[starts[cell] - 1] == delimiter) {
        return false;
      }
    }
    return true;
  }

  /** Whether the whole row is UTF-8, so that no cell needs a check of its own. */
  boolean isValidText() {
    return valid;
  }

  long line() {
    return line;
  }

  int cellCount() {
    return cellCount;
  }

  /** The first cell with text after its closing quote, or -1. */
  int malformedCell() {
    return malformedCell;
  }

  byte[] buffer() {
    return buffer;
  }

  /** Where the cell's content starts, which is after its opening quote. */
  int start(int cell) {
    return starts[cell];
  }

  int end(int cell) {
    return ends[cell];
  }

  /** The row as the file spells it. */
  String rawText() {
    return rawText(rowEnd - rowStart);
  }

  /** The start of the row, for a message. */
  String excerpt() {
    return Display.quoted(rawText(Math.min(rowEnd - rowStart, Utf8.EXCERPT_SIZE)));
  }

  private String rawText(int length) {
    if (anyEscaped && spelled != null) {
      return Utf8.show(spelled, 0, length);
    }
    byte[] raw = Arrays.copyOfRange(buffer, rowStart, rowStart + length);
    for (int cell = 0; cell < Math.min(cellCount, starts.length); cell++) {
      int target = starts[cell] - rowStart;
      for (int at = starts[cell]; escaped[cell] && at < ends[cell] && target < length; at++) {
        raw[target++] = buffer[at];
        if (buffer[at] == quote && target < length) {
          raw[target++] = (byte) quote;
        }
      }
    }
    return Utf8.show(raw, 0, length);
  }
}
