package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.CellReader;
import dev.trefoil.lang.cells.RowParser;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the records of one split of a CSV file. */
final class CsvReader implements RecordReader {
  private static final Pattern USUAL_NULLS =
      Pattern.compile("(?i)n/?a|nan|null|none|nil|\\\\N|[-?.]+|#[A-Z].*");

  /** A declined row is read twice, so the parser is dropped once it is so many rows behind. */
  private static final int PARSER_TRIAL = 1000;

  private final CsvOptions options;
  private final RowWidth width;
  private final int[] columns;
  private final CellReader[] cells;
  private final CellReader[] literals;
  private final CtlRecord record;
  private final RowCursor rows;

  private @Nullable String problem;
  private @Nullable RowParser parser;

  /** Rises with each row that the parser takes, and falls with each that it declines. */
  private long parserScore = PARSER_TRIAL;

  /**
   * Takes over the rows.
   *
   * @param columns for each field, the index of its column, or -1
   * @param literals for cells whose quotes or escapes show that they are no spelling of null; none
   *     if the options know no such cells
   */
  CsvReader(
      RowCursor rows,
      CsvOptions options,
      RecordType schema,
      RowWidth width,
      int[] columns,
      CellReader[] cells,
      CellReader[] literals,
      @Nullable RowParser parser) {
    this.parser = parser;
    this.rows = rows;
    this.options = options;
    this.width = width;
    this.columns = columns;
    this.cells = cells;
    this.literals = literals;
    record = new CtlRecord(schema);
  }

  @Override
  public boolean next() throws IOException {
    if (parser != null) {
      if (rows.tryNext(parser, width.columns(), record)) {
        parserScore++;
        problem = null;
        return true;
      }
      parser = --parserScore > 0 ? parser : null;
    }
    return nextInGeneral();
  }

  private boolean nextInGeneral() throws IOException {
    do {
      if (!rows.next()) {
        return false;
      }
    } while (rows.cellCount() != width.columns() && rows.isBlank());
    problem = shapeProblem();
    if (problem == null) {
      problem = readCells();
    }
    return true;
  }

  private @Nullable String shapeProblem() {
    int count = rows.cellCount();
    if (rows.malformedCell() >= 0) {
      return describe(rows.malformedCell())
          + " has text after its closing quote; a quote inside quotes must be doubled: "
          + rows.excerpt()
          + rows.quotingAdvice();
    }
    boolean isShort = count < width.columns();
    if (width.fits(rows) || (isShort && options.padShortRows())) {
      return null;
    }
    return "the row has "
        + count
        + (count == 1 ? " cell" : " cells")
        + (options.header() ? " but the header has " : " but should have ")
        + width.columns()
        + ": "
        + rows.excerpt()
        + (isShort
            ? CsvLayout.SHORT_ROW_ADVICE
            : "; a cell that holds the delimiter must be in quotes");
  }

  private String describe(int column) {
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] == column) {
        return "field '" + record.type().field(i).name() + "'";
      }
    }
    return "cell " + (column + 1);
  }

  /** Gives the problem of the first cell that does not fit. */
  private @Nullable String readCells() {
    byte[] buffer = rows.buffer();
    for (int i = 0; i < cells.length; i++) {
      int column = columns[i];
      boolean present = column >= 0 && column < rows.cellCount();
      int from = present ? rows.start(column) : 0;
      int to = present ? rows.end(column) : 0;
      try {
        if (literals.length > 0 && present && isLiteral(column)) {
          record.setSlot(i, readLiteral(i, from, to));
        } else {
          cells[i].readInto(buffer, from, to, rows.isValidText(), record, i);
        }
      } catch (CtlError misfit) {
        return misfit.getMessage()
            + nullHint(Utf8.show(buffer, from, Math.min(to, from + Utf8.EXCERPT_SIZE)).strip());
      }
    }
    return null;
  }

  private boolean isLiteral(int column) {
    return rows.isEscaped(column) || (!options.quotedNulls() && rows.isQuoted(column));
  }

  private @Nullable Object readLiteral(int field, int from, int to) {
    return from == to && record.type().field(field).type() == Primitive.STRING
        ? ""
        : literals[field].read(rows.buffer(), from, to);
  }

  private String nullHint(String cell) {
    return USUAL_NULLS.matcher(cell).matches() && !options.nullValues().contains(cell)
        ? "; if it stands for no value, name it in null_values"
        : "";
  }

  @Override
  public @Nullable String problem() {
    return problem;
  }

  @Override
  public CtlRecord record() {
    return record;
  }

  @Override
  public String locationPrefix() {
    return rows.locationPrefix();
  }

  @Override
  public long locationNumber() {
    return rows.line();
  }

  @Override
  public String rawText() {
    return rows.rawText();
  }

  @Override
  public long bytesRead() {
    return rows.bytesRead();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
