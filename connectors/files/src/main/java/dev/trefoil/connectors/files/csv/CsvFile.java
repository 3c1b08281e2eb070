package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.Quoting;
import dev.trefoil.lang.cells.CellReader;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.cells.NumberStyle;
import dev.trefoil.lang.cells.RowParser;
import dev.trefoil.lang.cells.RowParserGenerator;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A CSV file whose dialect and columns are known. */
final class CsvFile extends LineFile {
  private static final long serialVersionUID = 1;

  /**
   * What the first rows have shown.
   *
   * @param styles by column, for those whose numbers are not in plain notation
   * @param wrongSkip what to say if the header does not fit because of {@code skip_lines}
   */
  record Layout(
      Quoting marks,
      CsvHeader header,
      RowWidth width,
      Map<Integer, NumberStyle> styles,
      @Nullable String wrongSkip)
      implements Serializable {
    Layout {
      styles = Map.copyOf(styles);
    }
  }

  /** A smaller file is read before a generated parser would repay its compiling. */
  private static final long LEAST_SIZE_FOR_PARSER = 16 << 20;

  private final CsvOptions options;
  private final Layout shape;
  private final CsvHeader header;

  CsvFile(ByteSource source, CsvOptions options, Layout shape, List<String> warnings) {
    super(source, shape.header().data(), shape.marks(), warnings);
    this.options = options;
    this.shape = shape;
    header = shape.header();
  }

  @Override
  public boolean isEmpty() {
    return header.columns().isEmpty();
  }

  /** A string field for each column, under a name that CTL can spell. */
  @Override
  public RecordType inferSchema() {
    return new RecordType("Row", new ColumnNames(header.columns()).fields());
  }

  @Override
  protected List<String> faults(RecordType schema, boolean inferred) {
    if (!header.named()) {
      return List.of();
    }
    ColumnMatch match = new ColumnMatch(header.columns(), schema);
    if (!match.fits() && shape.wrongSkip() != null) {
      return List.of(shape.wrongSkip());
    }
    List<String> faults = new ArrayList<>(match.mismatches());
    for (String column : inferred ? match.unused() : List.<String>of()) {
      faults.add(
          "the column "
              + Display.quoted(column)
              + " is not in the first file, from which the fields were taken;"
              + " set schema to name the columns that are needed");
    }
    return faults;
  }

  @Override
  protected RecordReader open(
      ByteSource content, ByteRange split, RecordType schema, boolean inferred, Settings settings)
      throws IOException {
    int columns = header.width(schema);
    RowWidth width =
        columns == shape.width().columns() ? shape.width() : new RowWidth(columns, columns);
    int[] positions = header.positions(schema);
    boolean anyLiteral = !options.quotedNulls() || options.escape() != null;
    CellReader[] cells = new CellReader[schema.size()];
    CellReader[] literals = new CellReader[anyLiteral ? schema.size() : 0];
    for (int i = 0; i < cells.length; i++) {
      Field field = localized(schema.field(i));
      NumberStyle style = shape.styles().get(positions[i]);
      cells[i] = new CellReader(field, options.nullValues(), style, settings);
      if (anyLiteral) {
        Field literal = field.withFormat(field.format().withNullValues(null));
        literals[i] = new CellReader(literal, List.of(), style, settings);
      }
    }
    RowCursor rows =
        new RowCursor(content, shape.marks(), options.maxRecordSize(), split, width.widest());
    RowParser parser =
        anyLiteral || size() < LEAST_SIZE_FOR_PARSER
            ? null
            : rowParser(width.columns(), positions, cells);
    return new CsvReader(rows, options, schema, width, positions, cells, literals, parser);
  }

  private @Nullable RowParser rowParser(int columns, int[] positions, CellReader[] cells) {
    List<Integer> fields = new ArrayList<>(Collections.nCopies(columns, -1));
    for (int field = 0; field < positions.length; field++) {
      if (positions[field] >= columns
          || (positions[field] >= 0 && fields.set(positions[field], field) >= 0)) {
        return null;
      }
    }
    Quoting marks = shape.marks();
    return marks.spaced() || columns == 0
        ? null
        : RowParserGenerator.generate(
                new RowParser.Layout(marks.delimiter(), marks.quoteByte(), fields), cells)
            .orElse(null);
  }

  private Field localized(Field field) {
    TextFormat format = field.format();
    return format.locale() != null ? field : field.withFormat(format.withLocale(options.locale()));
  }
}
