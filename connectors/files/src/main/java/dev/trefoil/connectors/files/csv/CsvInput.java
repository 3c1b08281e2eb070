package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.Quoting;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.cells.NumberStyle;
import dev.trefoil.lang.cells.NumberSurvey;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** CSV, in the dialect that the options give or that each file shows. */
public record CsvInput(CsvOptions options) implements InputFormat {
  @Override
  public LineFile open(ByteSource source, @Nullable RecordType schema, Settings settings)
      throws IOException {
    DecodedText whole = DecodedText.of(source, options.encoding());
    DecodedText text = withoutFooter(whole);
    Dialect dialect = Dialect.of(text, options, schema);
    CsvHeader header = CsvHeader.read(text, options, dialect);
    if (header.columns().isEmpty()) {
      refuseSkippedHeader(whole, dialect.marks());
    }
    RowWidth width = RowWidth.of(text, dialect.marks(), header, header.width(schema));
    Map<Integer, NumberStyle> styles =
        schema == null || options.locale() != null
            ? Map.of()
            : numberStyles(text, dialect.marks(), header, width, schema);
    String wrongSkip =
        schema == null ? null : SkippedLines.mistake(text, options, dialect, schema).orElse(null);
    List<String> warnings = warnings(text, dialect, header, schema);
    if (!Objects.equals(options.skipFooter(), 0)) {
      TotalLine.warning(text, dialect.marks(), header.data()).ifPresent(warnings::add);
    }
    return new CsvFile(
        text.source(),
        options,
        new CsvFile.Layout(dialect.marks(), header, width, styles, wrongSkip),
        warnings);
  }

  private DecodedText withoutFooter(DecodedText text) throws IOException {
    return options.footerLines() == 0
        ? text
        : text.shortened(
            WithoutFooter.of(text.source(), options.footerLines(), options.maxRecordSize()));
  }

  /** For a file in which no row is left. It must not pass for an empty one. */
  private void refuseSkippedHeader(DecodedText whole, Quoting marks) throws IOException {
    List<String> keys = new ArrayList<>();
    if (options.skipLines() != null && options.skipLines() > 0) {
      keys.add("skip_lines: " + options.skipLines());
    }
    if (options.footerLines() > 0) {
      keys.add("skip_footer: " + options.footerLines());
    }
    try (RowSample sample = new RowSample(whole, marks, whole.all())) {
      if (options.header() && !keys.isEmpty() && sample.first() != null) {
        throw new InputException(
            whole.source().name(),
            "with " + String.join(" and ", keys) + ", no line is left to be the header");
      }
    }
  }

  /** What {@link #open} decides for a file that is read without a schema. */
  public CsvLayout layout(ByteSource source) throws IOException {
    DecodedText text = withoutFooter(DecodedText.of(source, options.encoding()));
    Dialect dialect = Dialect.of(text, options, null);
    CsvHeader header = CsvHeader.read(text, options, dialect);
    return new CsvLayout(
        dialect.marks().delimiter(),
        dialect.marks().spaced(),
        linesAbove(text, dialect),
        header.columns(),
        warnings(text, dialect, header, null));
  }

  /** The empty rows below a title count too. */
  private int linesAbove(DecodedText text, Dialect dialect) throws IOException {
    try (RowCursor rows =
        new RowCursor(
            text.nearest(), dialect.marks(), options.maxRecordSize(), dialect.rows(), 0)) {
      return dialect.rows().firstLine() > 1 && rows.next() ? Math.toIntExact(rows.line() - 1) : 0;
    }
  }

  private List<String> warnings(
      DecodedText text, Dialect dialect, CsvHeader header, @Nullable RecordType schema)
      throws IOException {
    List<String> warnings = new ArrayList<>(text.warnings());
    warnings.addAll(dialect.warnings());
    if (schema == null && options.header()) {
      SkippedLines.doubt(text, options, dialect)
          .ifPresentOrElse(
              warnings::add, () -> warnings.addAll(new ColumnNames(header.columns()).warnings()));
    } else if (schema != null && header.named()) {
      warnings.addAll(new ColumnMatch(header.columns(), schema).warnings());
    }
    return warnings;
  }

  /** By column, for those whose numbers are not in plain notation. */
  private static Map<Integer, NumberStyle> numberStyles(
      DecodedText text, Quoting marks, CsvHeader header, RowWidth rowWidth, RecordType schema)
      throws IOException {
    int[] positions = header.positions(schema);
    int width = rowWidth.widest();
    NumberSurvey survey = new NumberSurvey(schema, positions);
    int[] columns = survey.columns();
    if (columns.length == 0) {
      return Map.of();
    }
    ByteRange head = text.inHead(header.data());
    try (RowCursor rows =
        new RowCursor(text.head(), marks, RecordSizeLimit.DEFAULT_RECORD_SIZE, head, width)) {
      while (rows.next() && (text.isComplete() || rows.bytesRead() < head.end() - head.start())) {
        if (rows.cellCount() <= width && rows.malformedCell() < 0) {
          for (int i = 0; i < columns.length; i++) {
            if (columns[i] < rows.cellCount()) {
              survey.add(i, rows.buffer(), rows.start(columns[i]), rows.end(columns[i]));
            }
          }
        }
      }
    } catch (InputException openQuote) {
      // The head may end inside quotes. If the file does too, the reader says so.
    }
    return survey.styles();
  }

  @Override
  public boolean parsesText() {
    return true;
  }
}
