package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Lines;
import dev.trefoil.connectors.files.io.Quoting;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a file's rows are spelled, and where they start.
 *
 * @param rows what follows the title lines
 * @param warnings without the file's name
 */
record Dialect(Quoting marks, ByteRange rows, List<String> warnings) {
  /** In the order of preference. */
  private static final String DELIMITERS = ",;\t|";

  private static final Pattern DECLARATION = Pattern.compile("(?i)(\"?)sep=([\\t -~])\\1[,;\\t|]*");
  private static final int LONGEST_DECLARATION = 1024;

  /**
   * Takes what the options give, and finds the rest in the first rows.
   *
   * @throws InputException if two delimiters fit equally well
   */
  static Dialect of(DecodedText text, CsvOptions options, @Nullable RecordType schema)
      throws IOException {
    ByteRange rows = text.all();
    Character declared = declaredDelimiter(text, rows);
    if (options.skipLines() != null && options.skipLines() > 0) {
      rows = afterLines(text, rows, options.skipLines());
    } else if (declared != null) {
      rows = afterLines(text, rows, 1);
    }
    Character known = options.delimiter() != null ? options.delimiter() : declared;
    List<RowSample> samples = new ArrayList<>();
    for (char delimiter : (known != null ? known.toString() : DELIMITERS).toCharArray()) {
      Quoting marks = options.marks(delimiter);
      if (marks.isDistinct()) {
        samples.add(new RowSample(text, marks, rows));
      }
    }
    if (samples.isEmpty()) {
      throw new InputException(
          text.source().name(),
          1,
          "sep= names the quote, the escape or the comment; set delimiter");
    }
    try {
      TableCandidate table = new TableSearch(text.source().name(), samples, options, schema).find();
      Dialect dialect = table.dialect(rows);
      return known == null && table.hasSpacedHeader() ? dialect.spacedIfAllRowsAre(text) : dialect;
    } finally {
      for (RowSample sample : samples) {
        sample.close();
      }
    }
  }

  /** For files that are typed like {@code name, town}, in the header and in every row alike. */
  private Dialect spacedIfAllRowsAre(DecodedText text) throws IOException {
    Quoting spaced = marks.withSpaces();
    int count = 0;
    ByteRange head = text.inHead(rows);
    try (RowCursor cursor =
        new RowCursor(
            text.head(),
            spaced,
            RecordSizeLimit.DEFAULT_RECORD_SIZE,
            head,
            ColumnNames.MAX_COLUMNS)) {
      for (; cursor.next(); count++) {
        if (!cursor.isSpaced()) {
          return this;
        }
      }
    } catch (InputException openQuote) {
      // The head may end inside quotes. If the file does too, the reader says so.
    }
    List<String> all = new ArrayList<>(warnings);
    all.add("a space follows every delimiter, and is not read as text; set delimiter to keep it");
    return count > 1 ? new Dialect(spaced, rows, all) : this;
  }

  /** The delimiter of a first line such as {@code sep=;}, which spreadsheets go by. */
  private static @Nullable Character declaredDelimiter(DecodedText text, ByteRange all)
      throws IOException {
    String start;
    try (InputStream in = text.head().open(all.start())) {
      start = new String(in.readNBytes(LONGEST_DECLARATION), StandardCharsets.ISO_8859_1);
    }
    Matcher line = DECLARATION.matcher(start.lines().findFirst().orElse(""));
    return line.matches() ? line.group(2).charAt(0) : null;
  }

  private static ByteRange afterLines(DecodedText text, ByteRange range, int count)
      throws IOException {
    try (Lines lines = new Lines(text.nearest(), range, RecordSizeLimit.DEFAULT_RECORD_SIZE)) {
      lines.skipLines(count);
      return lines.rest();
    }
  }
}
